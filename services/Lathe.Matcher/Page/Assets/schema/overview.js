// The map of many tables. Pointing at one brings out its joins; choosing it goes to its own view.

/** @import { Point } from '../drawing.js' */
/** @import { Key, Vertex } from './graph.js' */
/** @import { Box } from './layout.js' */
import { linkTo } from '../address.js';
import { html, svg } from '../dom.js';
import { arrowhead, label } from '../drawing.js';
import { count } from '../format.js';
import { neighboursOf, originOf } from './graph.js';
import { layOut } from './layout.js';
import { viewport } from './viewport.js';

const BOX_HEIGHT = 30;
const CENTRAL_KEYS = 3;
const MOST_DRAWN = 250;
const MOST_WITH_NEIGHBOURS = 45;
/** In a crowded map, a key to a table that more than this many refer to says little, and is drawn faintly. */
const HUB_KEYS = 12;

/**
 * @param {Vertex[]} chosen Drawn with their neighbours, if there is room.
 * @param {{ width: number, height: number }} frame
 */
export function overview(chosen, frame) {
  const around = [...new Set(chosen.flatMap((vertex) => [vertex, ...neighboursOf(vertex)]))];
  const drawn = around.length <= MOST_WITH_NEIGHBOURS
    ? around
    : chosen.toSorted((a, b) => neighboursOf(b).size - neighboursOf(a).size).slice(0, MOST_DRAWN);

  const boxes = place(drawn, frame);
  const links = new Map(drawn.flatMap((vertex) => vertex.outgoing).flatMap((key) => {
    const [from, to] = [boxes.get(key.from), boxes.get(key.to)];
    return from && to ? [[key, link(key, from, to, drawn.length > MOST_WITH_NEIGHBOURS)]] : [];
  }));
  const nodes = new Map([...boxes].map(([vertex, box]) => [vertex, node(vertex, box, chosen.includes(vertex))]));
  const content = svg('g', {}, [...links.values()], [...nodes.values()]);

  /** @param {Vertex} [vertex] */
  function bringOut(vertex) {
    const near = vertex ? neighboursOf(vertex).add(vertex) : new Set();
    content.classList.toggle('pointed', vertex !== undefined);
    nodes.forEach((element, other) => element.classList.toggle('near', near.has(other)));
    links.forEach((element, key) => element.classList.toggle('near', key.from === vertex || key.to === vertex));
  }
  for (const [vertex, element] of nodes) {
    element.addEventListener('pointerenter', () => bringOut(vertex));
    element.addEventListener('pointerleave', () => bringOut());
  }

  const undeclared = [...links.keys()].some(originOf);
  return html('div', { class: 'overview' },
    viewport(content, boundsOf([...boxes.values()]), frame),
    html('p', { class: 'legend' },
      html('span', {}, html('i', {}), 'foreign key'),
      content.querySelector('.central') !== null && html('span', {}, html('i', { class: 'central' }), 'often referred to'),
      undeclared && html('span', {}, html('i', { class: 'undeclared' }), 'inferred or configured'),
      drawn.length < chosen.length && html('span', {}, `The ${MOST_DRAWN} most joined tables. Filter to see the others.`)));
}

/**
 * @param {Vertex[]} vertices
 * @param {{ width: number, height: number }} frame
 */
function place(vertices, frame) {
  /** @type {Map<Vertex, Box>} */
  const boxes = new Map(vertices.map((vertex) => [vertex, { x: 0, y: 0, width: nameOf(vertex).width + 22, neighbours: [] }]));
  boxes.forEach((box, vertex) => box.neighbours.push(...[...neighboursOf(vertex)].flatMap((other) => boxes.get(other) ?? [])));
  layOut([...boxes.values()], frame);
  return boxes;
}

/** @param {Box[]} boxes */
function boundsOf(boxes) {
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2));
  const top = Math.min(...boxes.map((box) => box.y)) - BOX_HEIGHT;
  const right = Math.max(...boxes.map((box) => box.x + box.width / 2));
  const bottom = Math.max(...boxes.map((box) => box.y)) + BOX_HEIGHT;
  return new DOMRect(left, top, right - left, bottom - top);
}

/** @param {Vertex} vertex */
function nameOf(vertex) {
  return label(vertex.name, '500 14px');
}

/**
 * @param {Vertex} vertex
 * @param {Box} box
 * @param {boolean} chosen
 */
function node(vertex, { x, y, width }, chosen) {
  const kind = chosen ? (vertex.incoming.length >= CENTRAL_KEYS ? 'central' : '') : 'context';
  // The list beside the map offers the same links to the keyboard, in an order that makes sense.
  return svg('a', { class: `table ${kind}`, href: linkTo({ table: vertex.name }), tabindex: -1 },
    svg('title', {}, `${vertex.name}: ${count(vertex.table.rowCount, 'row')}`),
    svg('rect', { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 8 }),
    svg('text', { x, y: y + 5 }, nameOf(vertex).text));
}

/**
 * @param {Key} key
 * @param {Box} from
 * @param {Box} to
 * @param {boolean} crowded
 */
function link(key, from, to, crowded) {
  const kinds = ['link', originOf(key) && 'undeclared', crowded && key.to.incoming.length > HUB_KEYS && 'faint'];
  // A line along a row would pass behind the boxes between its ends, so it arches over them.
  const arch = from.y === to.y ? 1.7 * BOX_HEIGHT : 0;
  const control = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 - arch };
  const loop = from === to ? 24 : 0;
  const start = borderTowards(from, { ...control, x: control.x - loop });
  const end = borderTowards(to, { ...control, x: control.x + loop });
  return svg('g', { class: kinds.filter(Boolean).join(' ') },
    svg('path', { d: `M${start.x} ${start.y} Q${control.x} ${control.y} ${end.x} ${end.y}` }),
    arrowhead(control, end));
}

/**
 * @param {Box} box
 * @param {Point} target
 */
function borderTowards(box, target) {
  const [dx, dy] = [target.x - box.x, target.y - box.y];
  const share = Math.min(box.width / 2 / Math.abs(dx), BOX_HEIGHT / 2 / Math.abs(dy));
  return { x: box.x + dx * share, y: box.y + dy * share };
}
