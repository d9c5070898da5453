// Draws a network as a tree that grows to the right. Each arrow is a foreign key, and points at the table referred to.

/** @import { Edge, KeywordMatch, Network } from '../wire.js' */
import { svg } from '../dom.js';
import { arrowhead, label } from '../drawing.js';
import { huesOf, partsOf } from './words.js';

const NODE_HEIGHT = 46;
const ROW_HEIGHT = 58;
const PADDING = 14;
const BEND = 12;
/** A drawing shrinks to fit its card, down to this scale. Then it scrolls. */
const LEAST_SCALE = 0.72;

/** @typedef {{ node: number, depth: number, row: number, link?: { parent: Place, edge: Edge } }} Place */

/** @param {Network} network */
export function joinDrawing(network) {
  const { nodes, edges = [] } = network;
  // Starting from a far end makes the longest path one straight line.
  const farEnd = (/** @type {number} */ from) => arrange(edges, from).reduce((a, b) => (b.depth > a.depth ? b : a)).node;
  const places = arrange(edges, Math.min(farEnd(0), farEnd(farEnd(0))));

  const hues = huesOf(network);
  const boxes = nodes.map((node, position) => box(node, hues[position]));
  const widthOf = (/** @type {Place} */ place) => boxes[place.node]?.width ?? 0;
  /** @type {(place: Place) => number} */
  const leftOf = ({ link }) => (link ? rightOf(link.parent) + keyLabel(link.edge).width + 2 * PADDING : 1);
  const rightOf = (/** @type {Place} */ place) => leftOf(place) + widthOf(place);

  const width = Math.max(...places.map(rightOf)) + 1;
  const height = Math.max(...places.map(topOf)) + NODE_HEIGHT + 1;
  const drawing = svg('svg', { class: 'join', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': inWords(network) },
    places.map((place) => place.link && connector(place, place.link, rightOf(place.link.parent), leftOf(place))),
    places.map((place) => svg('g', { transform: `translate(${leftOf(place)} ${topOf(place)})` }, boxes[place.node]?.shape)));
  drawing.style.maxWidth = `${width}px`;
  drawing.style.minWidth = `${width * LEAST_SCALE}px`;
  return drawing;
}

/**
 * Gives each node a depth and a row. A node's deepest branch goes straight on, and the others start new rows.
 * @param {Edge[]} edges
 * @param {number} root
 */
function arrange(edges, root) {
  /** @type {(node: number, via?: Edge) => { edge: Edge, node: number, reach: number }[]} */
  const branches = (node, via) => edges
    .filter((edge) => edge !== via && (edge.from === node || edge.to === node))
    .map((edge) => {
      const next = edge.from === node ? edge.to : edge.from;
      return { edge, node: next, reach: 1 + (branches(next, edge)[0]?.reach ?? 0) };
    })
    .sort((a, b) => b.reach - a.reach);

  let lastRow = 0;
  /** @type {(place: Place) => Place[]} */
  const grow = (parent) => [parent, ...branches(parent.node, parent.link?.edge).flatMap(({ edge, node }, position) =>
    grow({ node, depth: parent.depth + 1, row: position === 0 ? parent.row : ++lastRow, link: { parent, edge } }))];
  return grow({ node: root, depth: 0, row: 0 });
}

/** @param {Place} place */
function topOf({ row }) {
  return 1 + row * ROW_HEIGHT;
}

/**
 * @param {KeywordMatch} node
 * @param {number | undefined} hue
 */
function box(node, hue) {
  const name = label(node.table, '600 13px');
  const words = label(partsOf(node).map((part) => part.words).join(', '), '400 12px');
  const width = Math.max(name.width, words.width) + 2 * PADDING;
  const shape = svg('g', { class: 'node', 'data-hue': hue },
    svg('title', {}, `${node.schema}.${node.table}`),
    svg('rect', { width, height: NODE_HEIGHT, rx: 9 }),
    svg('text', { class: 'name', x: width / 2, y: words.text ? 20 : 27.5 }, name.text),
    svg('text', { x: width / 2, y: 36 }, words.text));
  return { width, shape };
}

/** @param {Edge} edge */
function keyLabel({ columns, foreignKey }) {
  return label(columns?.join(', ') || foreignKey, '400 11px');
}

/**
 * @param {Place} place
 * @param {{ parent: Place, edge: Edge }} link
 * @param {number} parentRight
 * @param {number} left
 */
function connector(place, { parent, edge }, parentRight, left) {
  const straight = place.row === parent.row;
  const end = { x: left, y: topOf(place) + NODE_HEIGHT / 2 };
  const start = straight ? { x: parentRight, y: end.y } : { x: parentRight - 2 * BEND, y: topOf(parent) + NODE_HEIGHT };
  const corner = { x: start.x, y: end.y };
  const route = straight ? '' : `V${end.y - BEND} q0 ${BEND} ${BEND} ${BEND}`;
  return svg('g', { class: 'link' },
    svg('path', { d: `M${start.x} ${start.y} ${route} H${end.x}` }),
    edge.to === place.node ? arrowhead(corner, end) : arrowhead(straight ? end : corner, start),
    svg('text', { x: (start.x + end.x) / 2, y: end.y - 7 }, keyLabel(edge).text));
}

/** @param {Network} network */
function inWords({ nodes, edges = [] }) {
  const joins = edges.map((edge) => `${nodes[edge.from]?.table} refers to ${nodes[edge.to]?.table} by ${keyLabel(edge).text}`);
  return joins.join('; ');
}
