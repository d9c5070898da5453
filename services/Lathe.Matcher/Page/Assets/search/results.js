// The answer to a query: its readings, of which one is open.

/** @import { SearchRequest } from '../api.js' */
/** @import { SearchResponse, UnknownWord } from '../wire.js' */
import { go, linkTo } from '../address.js';
import { search } from '../api.js';
import { announce, html } from '../dom.js';
import { count, milliseconds, quoted } from '../format.js';
import { caution, emptyState } from '../notices.js';
import { Reading, rowTotal } from './reading.js';

/**
 * @typedef {object} Answer
 * @property {SearchRequest} request
 * @property {SearchResponse} response
 * @property {() => Promise<SearchResponse>} explain The same search with its explanation, asked for at most once.
 */

/** @type {Reading[]} */
let readings = [];

/**
 * @param {SearchRequest} request
 * @param {AbortSignal} signal
 */
export async function results(request, signal) {
  const response = await search(request, signal);
  /** @type {Promise<SearchResponse> | undefined} */
  let explained;
  const answer = { request, response, explain: () => (explained ??= search({ ...request, explain: 'true' })) };

  const interpretations = response.interpretations ?? [];
  readings = interpretations.map((interpretation, rank) => new Reading(interpretation, rank, answer, () => toggleReading(rank)));
  const [best] = interpretations;
  if (best) {
    readings[0]?.setOpen(true);
    announce(`${count(readings.length, 'reading')}. First: ${best.description}, ${rowTotal(best)}.`);
  }

  return html('div', { class: 'results' },
    html('div', { class: 'summary' },
      html('p', {}, `${count(readings.length, 'reading')} in ${milliseconds(response.statistics?.totalMs)}`),
      best && changedWords(answer),
      rankingSwitch(request.ranking)),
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

/** @param {string} current */
function rankingSwitch(current) {
  const choices = [
    { name: 'Evidence', ranking: '', title: 'Weighs what the data and the schema say for each reading' },
    { name: 'Paper', ranking: 'paper', title: 'The method of Martins et al., as published' },
  ];
  return html('div', { class: 'ranking', role: 'radiogroup', 'aria-labelledby': 'ranking-label' },
    html('span', { id: 'ranking-label' }, 'Ranking'),
    html('div', { class: 'segments' }, choices.map(({ name, ranking, title }) => {
      const id = `RANKING_${name.toUpperCase()}`;
      const change = () => go(linkTo({ ranking }));
      const radio = html('input', { type: 'radio', name: 'ranking', id, checked: id === current, change });
      return html('label', { title }, radio, name);
    })));
}

/** @param {Answer} answer */
function changedWords({ request, response: { corrections = [], ignoredWords = [], unknownWords = [] } }) {
  const notes = [
    ...corrections.map(({ typed, corrected }) => `Searched for “${corrected}” in place of “${typed}”. `),
    ...(ignoredWords.length > 0 ? [`Left out ${quoted(ignoredWords)}. `] : []),
    ...unknownWords.filter(({ word }) => ignoredWords.includes(word)).flatMap((unknown) => nearWords(request.query, unknown)),
  ];
  return notes.length > 0 && html('p', { class: 'changed-words' }, notes);
}

/** @param {Answer} answer */
function nothingFound({ request, response: { unknownWords = [] } }) {
  return emptyState('search', 'Nothing found',
    unknownWords.length === 0 && html('p', {}, 'No rows bring these words together. Try fewer or other words.'),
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
