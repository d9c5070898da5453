/** @import { Cell } from '../wire.js' */
import { html } from '../dom.js';

const EXCERPT_LENGTH = 140;
const LEAD_IN = 40;
const WRAP_FROM = 56;

/** @param {Cell} cell */
export function isProse({ text = '' }) {
  return text.length > WRAP_FROM;
}

/**
 * A cell's text with its matches marked. A long one is cut down to where the first match is, until asked for.
 * @param {Cell} cell
 */
export function cellContent(cell) {
  const { text, highlights = [] } = cell;
  if (text === undefined) {
    return html('span', { class: 'null' }, 'null');
  }
  const content = html('div', { class: isProse(cell) && 'prose', dir: 'auto' });
  const showAll = () => content.replaceChildren(...marked(cell, 0, text.length));
  if (text.length <= EXCERPT_LENGTH + LEAD_IN) {
    showAll();
    return content;
  }

  const first = highlights[0]?.start ?? 0;
  const start = first < EXCERPT_LENGTH - LEAD_IN ? 0 : boundary(text, first - LEAD_IN);
  const end = boundary(text, start + EXCERPT_LENGTH);
  content.append(...marked(cell, start, end), ' ', html('button', { class: 'link', type: 'button', click: showAll }, 'Show all'));
  return content;
}

/**
 * A place to cut at or soon after a position: between words if possible, and never inside a surrogate pair.
 * @param {string} text
 * @param {number} position
 */
function boundary(text, position) {
  const space = text.slice(position, position + 20).indexOf(' ');
  const inPair = (text.codePointAt(position - 1) ?? 0) > 0xffff;
  return Math.min(text.length, position + (space >= 0 ? space : Number(inPair)));
}

/**
 * @param {Cell} cell
 * @param {number} from
 * @param {number} to
 */
function marked({ text = '', highlights = [], truncated }, from, to) {
  /** @type {(Node | string)[]} */
  const pieces = from > 0 ? ['…'] : [];
  let done = from;
  for (const { start, length } of highlights.filter((highlight) => highlight.start >= from && highlight.start < to)) {
    const between = text.slice(done, start);
    const previous = pieces.at(-1);
    done = Math.min(start + length, to);
    if (between === ' ' && previous instanceof Element) {
      previous.append(between, text.slice(start, done));
    } else {
      pieces.push(between, html('mark', {}, text.slice(start, done)));
    }
  }
  return [...pieces, text.slice(done, to), to < text.length || truncated ? '…' : ''];
}
