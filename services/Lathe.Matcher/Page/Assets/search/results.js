// The answer to a query: its readings, of which one is open.

/** @import { SearchRequest } from '../api.js' */
/** @import { SearchResponse, Source, UnknownWord } from '../wire.js' */
import { currentAddress, linkTo, note } from '../address.js';
import { search } from '../api.js';
import { catalogOf } from '../catalog.js';
import { announce, html } from '../dom.js';
import { count, milliseconds, quoted } from '../format.js';
import { caution, emptyState } from '../notices.js';
import { indexAge, unsureness } from './doubts.js';
import { Reading } from './reading.js';
import { gist } from './rows.js';
import { isDefinition } from './words.js';

/**
 * @typedef {object} Answer
 * @property {SearchRequest} request
 * @property {SearchResponse} response
 * @property {() => Promise<SearchResponse>} explain The same search with its explanation, asked for at most once.
 */

/** @type {Reading[]} */
let readings = [];

/**
 * @param {Source} source
 * @param {SearchRequest} request
 * @param {AbortSignal} signal
 */
export async function results(source, request, signal) {
  const [response, catalog] = await Promise.all([search(request, signal), catalogOf(source, signal)]);
  /** @type {Promise<SearchResponse> | undefined} */
  let explained;
  const answer = { request, response, explain: () => (explained ??= search({ ...request, explain: 'true' })) };

  const interpretations = response.interpretations ?? [];
  readings = interpretations.map((interpretation, rank) =>
    new Reading(interpretation, catalog, { rank, answer, toggle: () => toggleReading(rank) }));
  const [best] = interpretations;
  const doubts = best ? [changedWords(answer), unsureness(interpretations, () => openReading(1))] : [];
  if (best) {
    (readings[Number(currentAddress().reading) - 1] ?? readings[0]).setOpen(true);
    const spoken = doubts.flatMap((doubt) => (doubt ? doubt.textContent : [])).concat(best.warnings ?? []).join(' ');
    announce(`${count(readings.length, 'reading')}. First: ${best.description}, ${gist(best, catalog)}. ${spoken}`);
  }

  return html('div', { class: 'results' },
    html('div', { class: 'summary' },
      html('p', {}, `${count(readings.length, 'reading')} in ${milliseconds(response.statistics?.totalMs)}`),
      request.ranking === 'RANKING_PAPER'
        && html('p', {}, 'Ranked as in the paper. ', html('a', { href: linkTo({ ranking: '' }) }, 'Use Lathe’s own ranking')),
      indexAge(source)),
    doubts,
    response.truncated && caution('This query has more readings than could be explored. These are the best found.'),
    best ? html('ol', { class: 'readings' }, readings.map((reading) => reading.element)) : nothingFound(answer));
}

/**
 * @param {number} rank
 * @returns {boolean} Whether there is such a reading.
 */
export function openReading(rank) {
  const chosen = readings[rank];
  if (!chosen?.element.isConnected) {
    return false;
  }
  readings.forEach((reading) => reading.setOpen(reading === chosen));
  note({ reading: rank > 0 ? String(rank + 1) : '' });
  chosen.element.scrollIntoView({ block: 'nearest' });
  announce(`Reading ${rank + 1}: ${chosen.description}`);
  return true;
}

/** @param {1 | -1} step */
export function stepReading(step) {
  return openReading(readings.findIndex((reading) => reading.isOpen) + step);
}

/** @param {number} rank */
function toggleReading(rank) {
  if (readings[rank]?.isOpen) {
    readings[rank].setOpen(false);
  } else {
    openReading(rank);
  }
}

/** @param {Answer} answer */
function changedWords({ request, response: { corrections = [], ignoredWords = [], unknownWords = [] } }) {
  const notes = [
    ...corrections.filter((one) => !isDefinition(one)).map(({ typed, corrected }) =>
      `Searched for “${corrected}” in place of “${typed}”. `),
    ...(ignoredWords.length > 0 ? [`Left out ${quoted(ignoredWords)}. `] : []),
    ...unknownWords.filter(({ word }) => ignoredWords.includes(word)).flatMap((unknown) => nearWords(request.query, unknown)),
  ];
  return notes.length > 0 && caution(...notes);
}

/** @param {Answer} answer */
function nothingFound({ request, response: { unknownWords = [], warnings = [] } }) {
  return emptyState('search', 'Nothing found',
    warnings.map((warning) => caution(warning)),
    unknownWords.length + warnings.length === 0
      && html('p', {}, 'No rows bring these words together. Try fewer or other words.'),
    unknownWords.map((unknown) =>
      html('p', {}, unknown.searchedLength
        ? `“${unknown.word}” was not found, but Lathe read only the first ${unknown.searchedLength} characters of some cells. `
        : `“${unknown.word}” is nowhere in ${request.source}. `, nearWords(request.query, unknown))),
    html('a', { class: 'button', href: linkTo({ view: 'schema' }) }, 'See what can be searched'));
}

/**
 * @param {string} query
 * @param {UnknownWord} unknown
 */
function nearWords(query, { word, suggestions = [] }) {
  const wholeWord = new RegExp(`(?<![\\p{L}\\p{N}])${word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?![\\p{L}\\p{N}])`, 'iu');
  const links = suggestions.flatMap((near, position) =>
    [position === 0 ? 'Did you mean ' : ' or ', html('a', { href: linkTo({ q: query.replace(wholeWord, () => near) }) }, near)]);
  return links.length > 0 ? [...links, '? '] : [];
}
