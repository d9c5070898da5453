/** @import { IconName } from '../icons.js' */
import { html, svg } from '../dom.js';
import { icon } from '../icons.js';

const MARGIN = 24;
const ZOOM_STEP = 1.5;
const DRAG_FROM = 4;

/**
 * A window on a drawing, which can be dragged, and zoomed by its buttons, by pinching a touchpad or with Ctrl and the wheel.
 * @param {SVGElement} content
 * @param {DOMRect} bounds Of the content.
 * @param {{ width: number, height: number }} frame
 */
export function viewport(content, bounds, frame) {
  const canvas = svg('svg', { class: 'map', role: 'group', 'aria-label': 'Map of the tables' }, content);
  const fitting = Math.min(1.1, (frame.width - 2 * MARGIN) / bounds.width, (frame.height - 2 * MARGIN) / bounds.height);
  const whole = { x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2, scale: fitting };
  let view = whole;

  /** @param {typeof view} next The point at the centre, and the scale. */
  function show(next) {
    view = { ...next, x: clamp(next.x, bounds.left, bounds.right), y: clamp(next.y, bounds.top, bounds.bottom) };
    const [width, height] = [frame.width / view.scale, frame.height / view.scale];
    canvas.setAttribute('viewBox', `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
    canvas.classList.toggle('zoomed', view.scale > fitting);
  }

  /**
   * @param {number} factor
   * @param {{ x: number, y: number }} fixed The point that stays where it is.
   */
  function zoom(factor, fixed) {
    const scale = clamp(view.scale * factor, fitting, 2);
    const kept = view.scale / scale;
    show({ x: fixed.x + (view.x - fixed.x) * kept, y: fixed.y + (view.y - fixed.y) * kept, scale });
  }

  canvas.addEventListener('wheel', (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas.getScreenCTM()?.inverse());
      zoom(Math.exp(clamp(-event.deltaY / 100, -0.3, 0.3)), pointer);
    }
  }, { passive: false });
  followDrags(canvas, (dx, dy) => show({ ...view, x: view.x - dx / view.scale, y: view.y - dy / view.scale }));

  show(whole);
  return html('div', { class: 'viewport' }, canvas, html('div', { class: 'zoom' },
    button('plus', 'Zoom in', () => zoom(ZOOM_STEP, view)),
    button('minus', 'Zoom out', () => zoom(1 / ZOOM_STEP, view)),
    button('fit', 'Show all', () => show(whole))));
}

/**
 * @param {SVGElement} canvas
 * @param {(dx: number, dy: number) => void} move
 */
function followDrags(canvas, move) {
  /** @type {PointerEvent | undefined} */
  let last;
  canvas.addEventListener('dragstart', (event) => event.preventDefault());
  canvas.addEventListener('pointerdown', (event) => (last = event));
  canvas.addEventListener('pointermove', (event) => {
    if (!last || event.buttons !== 1 || event.pointerId !== last.pointerId) {
      return;
    }
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (canvas.hasPointerCapture(event.pointerId) || Math.hypot(dx, dy) > DRAG_FROM) {
      // Capturing the pointer also keeps the drag from ending in a click on a table.
      canvas.setPointerCapture(event.pointerId);
      move(dx, dy);
      last = event;
    }
  });
}

/**
 * @param {IconName} symbol
 * @param {string} name
 * @param {() => void} click
 */
function button(symbol, name, click) {
  return html('button', { class: 'button', type: 'button', 'aria-label': name, title: name, click }, icon(symbol));
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
  return Math.min(most, Math.max(least, value));
}
