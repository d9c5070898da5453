// What the drawings of joins and of the schema have in common.

import { svg } from './dom.js';

/** @typedef {{ x: number, y: number }} Point */

const ruler = document.createElement('canvas').getContext('2d');

/**
 * Cuts a label to fit, and says how wide it then is.
 * @param {string} whole
 * @param {string} style A weight and a size, as in CSS's `font`.
 */
export function label(whole, style) {
  const letters = [...whole];
  const text = letters.length > 40 ? `${letters.slice(0, 39).join('')}…` : whole;
  if (!ruler) {
    return { text, width: text.length * 8 };
  }
  ruler.font = `${style} ${getComputedStyle(document.body).fontFamily}`;
  return { text, width: Math.ceil(ruler.measureText(text).width) };
}

/**
 * @param {Point} from Any point on the line that leads to the tip.
 * @param {Point} tip
 */
export function arrowhead(from, tip) {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return svg('path', { class: 'arrowhead', d: 'M0 0-7-3.5v7Z', transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` });
}
