// How the words of a query were understood. Each matched table has a hue, which follows it into the join and the rows.

/** @import { Correction, Interpretation, KeywordMatch, Network } from '../wire.js' */
import { html } from '../dom.js';
import { quoted } from '../format.js';

const HUES = 6;

/** @param {Correction} correction */
export function isDefinition({ kind }) {
  return kind === 'CORRECTION_KIND_DEFINITION';
}

/**
 * What was matched in one table.
 * @param {KeywordMatch} match
 */
export function partsOf({ table, valueMatches = [], schemaMatches = [] }) {
  return [
    ...valueMatches.map(({ column, terms, keywords }) =>
      ({ words: (keywords?.length ? keywords : terms).join(' '), relation: 'found in', place: `${table}.${column}` })),
    ...schemaMatches.map(({ column, keywords }) => (column
      ? { words: keywords.join(' '), relation: 'means the column', place: `${table}.${column}` }
      : { words: keywords.join(' '), relation: 'means the table', place: table })),
  ];
}

/**
 * A hue for each node, or none for a node that only joins others.
 * @param {Network} network
 */
export function huesOf({ nodes }) {
  const matched = nodes.filter((node) => partsOf(node).length > 0);
  return nodes.map((node) => (matched.includes(node) ? matched.indexOf(node) % HUES : undefined));
}

/**
 * A reading's network, with each word as it was searched for rather than as it was typed.
 * @param {Interpretation} interpretation
 * @returns {Network}
 */
export function correctedNetwork({ network, corrections = [] }) {
  const correct = (/** @type {string} */ word) =>
    corrections.find((one) => one.typed === word && !isDefinition(one))?.corrected ?? word;
  const nodes = network.nodes.map((node) =>
    ({ ...node, valueMatches: node.valueMatches?.map((match) => ({ ...match, keywords: match.keywords?.map(correct) })) }));
  return { ...network, nodes };
}

/**
 * @param {Network} network
 * @param {Interpretation} interpretation
 */
export function understoodWords(network, { corrections = [], ignoredWords = [] }) {
  const hues = huesOf(network);
  const isPlain = (/** @type {{ words: string }} */ { words }) =>
    !corrections.some((one) => isDefinition(one) && one.typed === words);
  return html('ul', { class: 'words', 'aria-label': 'How the words were understood' },
    network.nodes.flatMap((node, position) => partsOf(node).filter(isPlain).map(({ words, relation, place }) =>
      html('li', { 'data-hue': hues[position] }, html('mark', {}, words), ` ${relation} `, html('b', {}, place)))),
    corrections.map((one) =>
      html('li', {}, html('mark', {}, one.typed),
        isDefinition(one) ? ' is defined as ' : ' read as ', html('b', {}, one.corrected))),
    ignoredWords.map((word) => html('li', {}, html('s', {}, word), ' left out')));
}

/**
 * A network's tables in one line.
 * @param {Network} network
 * @param {string[]} ignoredWords
 */
export function joinPath(network, ignoredWords = []) {
  const hues = huesOf(network);
  return html('span', { class: 'path' }, network.nodes.flatMap((node, position) =>
    [position > 0 && ' · ', html('span', { 'data-hue': hues[position] }, node.table)]),
  ignoredWords.length > 0 && ` — without ${quoted(ignoredWords)}`);
}
