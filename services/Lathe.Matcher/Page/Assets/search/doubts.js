// What a person must know before trusting an answer.

/** @import { Interpretation, Source } from '../wire.js' */
import { html } from '../dom.js';
import { age } from '../format.js';
import { caution } from '../notices.js';

/** The same as Confidence.Sure in Lathe.Ranking. */
const SURE = 0.6;
const OLD_INDEX_MS = 60 * 60_000;

/** @param {Interpretation} interpretation */
export function isNone({ rows = [], rowCount, rowCountIsLowerBound }) {
  return rows.length === 0 && Number(rowCount ?? 0) === 0 && !rowCountIsLowerBound;
}

/** @param {Interpretation} interpretation */
export function warningsOf({ warnings = [], looser }) {
  const loose = looser ? ['This is a looser reading: it has rows only because it takes the query less strictly.'] : [];
  return [...loose, ...warnings].map((warning) => caution(warning));
}

/**
 * @param {Interpretation[]} interpretations
 * @param {() => unknown} openRival
 */
export function unsureness([{ confidence = 1 }, rival], openRival) {
  return confidence < SURE && caution(
    html('b', {}, `Lathe is unsure of the first reading (confidence ${Math.floor(100 * confidence)}%). `),
    rival ? 'You may mean: ' : 'Check its sentence.',
    rival && html('button', { class: 'link', type: 'button', click: openRival }, rival.description));
}

/** @param {Source} source */
export function indexAge({ matchedAt, builtAt }) {
  const checked = matchedAt ?? builtAt;
  if (!checked) {
    return undefined;
  }
  const isOld = Date.now() - Date.parse(checked) > OLD_INDEX_MS;
  return html('p', { class: isOld ? 'age old' : 'age', title: new Date(checked).toLocaleString() },
    `Index checked ${age(checked)}`, isOld && ': later changes may be missing');
}
