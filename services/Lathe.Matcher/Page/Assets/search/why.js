// "Why this answer": what each phase of the search found, and what the score is made of.

/** @import { Child } from '../dom.js' */
/** @import { Explanation, Interpretation, KeywordMatch, SignalShare, Statistics } from '../wire.js' */
/** @import { Answer } from './results.js' */
import { go, linkTo } from '../address.js';
import { html } from '../dom.js';
import { count, milliseconds, number, score } from '../format.js';
import { caution, messageOf } from '../notices.js';
import { joinPath, partsOf } from './words.js';

const SHOWN_AT_FIRST = 5;
const MOST_SIGNALS = 10;

/** @type {Record<string, string>} */
const PRUNED_BECAUSE = {
  PRUNE_REASON_VOID: 'no rows',
  PRUNE_REASON_SAME_ROWS: 'same rows as a better one',
  PRUNE_REASON_BUDGET: 'out of budget',
};

/**
 * @param {Interpretation} interpretation
 * @param {Answer} answer
 */
export function whyPanel(interpretation, answer) {
  const panel = html('div', { class: 'why' }, html('p', {}, 'Working it out…'));
  answer.explain().then(({ interpretations = [], explanation = {} }) => {
    const { signals = [] } = interpretations.find(({ sql }) => sql === interpretation.sql) ?? {};
    panel.replaceChildren(shares(interpretation, signals), phases(answer.response.statistics ?? {}), ...findings(explanation));
  }, (error) => panel.replaceChildren(caution(messageOf(error))));
  return html('div', {}, rankingSwitch(answer.request.ranking), panel);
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

/**
 * @param {Interpretation} interpretation
 * @param {SignalShare[]} signals
 */
function shares(interpretation, signals) {
  const all = signals.map(({ name, share = 0 }) => ({ name, share })).sort((a, b) => Math.abs(b.share) - Math.abs(a.share));
  const rest = all.slice(MOST_SIGNALS);
  const telling = [
    ...all.slice(0, MOST_SIGNALS).sort((a, b) => b.share - a.share),
    { name: count(rest.length, 'smaller signal'), share: rest.reduce((sum, { share }) => sum + share, 0) },
  ].filter(({ share }) => Math.abs(share) >= 0.005);
  const widest = Math.max(...telling.map(({ share }) => Math.abs(share)));
  const note = signals.length > 0
    ? 'What counts for this reading, and what against.'
    : 'The paper’s score: the query match’s score over the number of tables joined.';
  const { confidence } = interpretation;
  const sureness = confidence === undefined ? '' : `, confidence ${Math.floor(100 * confidence)}%`;
  return section(`Score ${score(interpretation.score)}${sureness}`, note,
    html('ul', { class: 'bars' }, telling.map(({ name, share }) =>
      bar(name.replace(/[_-]/g, ' '), 0.5, share / widest / 2, `${share < 0 ? '−' : '+'}${Math.abs(share).toFixed(2)}`))));
}

/** @param {Statistics} statistics */
function phases(statistics) {
  const networks = `${count(statistics.networks, 'network')}, ${number(statistics.probes)} probed`;
  const steps = [
    { name: count(statistics.keywordMatches, 'keyword match'), time: statistics.keywordMatchingMs ?? 0 },
    { name: count(statistics.queryMatches, 'query match'), time: statistics.queryMatchingMs ?? 0 },
    { name: networks, time: statistics.networkGenerationMs ?? 0 },
    { name: 'Rows and SQL', time: statistics.rowFetchingMs ?? 0 },
  ];
  const timeOf = (/** @type {typeof steps} */ some) => some.reduce((sum, { time }) => sum + time, 0);
  const total = timeOf(steps) || 1;
  return section(`Time ${milliseconds(statistics.totalMs)}`, 'Each phase, for the whole search.',
    html('ul', { class: 'bars times' }, steps.map(({ name, time }, position) =>
      bar(name, timeOf(steps.slice(0, position)) / total, time / total, milliseconds(time)))));
}

/** @param {Explanation} explanation */
function findings({ keywordMatches = [], queryMatches = [], prunedNetworks = [] }) {
  return [
    listing('Keyword matches', 'Where the words occur, or what they name.', keywordMatches.map((match) => [matches([match])])),
    listing('Query matches', 'Ways to account for all the words, best first.',
      queryMatches.map((match) => [matches(match.keywordMatches), html('small', {}, score(match.score))])),
    listing('Pruned networks', 'Joins that were tried and set aside.', prunedNetworks.map(({ network, reason }) =>
      [html('div', {}, matches(network.nodes), joinPath(network)), html('small', {}, PRUNED_BECAUSE[reason] ?? reason)])),
  ];
}

/** @param {KeywordMatch[]} keywordMatches */
function matches(keywordMatches) {
  return html('div', { class: 'matches' }, keywordMatches.flatMap(partsOf).map(({ words, relation, place }) =>
    html('span', {}, html('mark', {}, words), ` ${relation} `, html('b', {}, place), ' ')));
}

/**
 * @param {string} name
 * @param {number} start As a share of the track.
 * @param {number} length As a share of the track; negative to the left.
 * @param {string} figure
 */
function bar(name, start, length, figure) {
  const fill = html('span', { class: length < 0 && 'against' });
  fill.style.left = `${100 * Math.min(start, start + length)}%`;
  fill.style.width = `${100 * Math.abs(length)}%`;
  return html('li', {}, html('span', {}, name), html('span', { class: 'track' }, fill), html('small', {}, figure));
}

/**
 * @param {string} title
 * @param {string} note
 * @param {Child[][]} entries
 */
function listing(title, note, entries) {
  const list = (/** @type {Child[][]} */ some) => html('ul', { class: 'listing' }, some.map((entry) => html('li', {}, entry)));
  const rest = entries.slice(SHOWN_AT_FIRST);
  return section(title, entries.length > 0 ? note : 'None.', list(entries.slice(0, SHOWN_AT_FIRST)),
    rest.length > 0 && html('details', {}, html('summary', {}, `${rest.length} more`), list(rest)));
}

/**
 * @param {string} title
 * @param {string} note
 * @param {Child[]} content
 */
function section(title, note, ...content) {
  return html('section', {}, html('h3', {}, title), html('p', {}, note), content);
}
