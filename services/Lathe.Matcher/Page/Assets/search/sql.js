/** @import { Interpretation } from '../wire.js' */
import { html, scroller } from '../dom.js';
import { caution } from '../notices.js';

// Splitting on this leaves strings, quoted names and the words in capitals, which are keywords, at the odd positions.
const TOKEN = /('(?:[^']|'')*'|"(?:[^"]|"")*"|\b[A-Z]{2,}\b)/;

/** @param {Interpretation} interpretation */
export function sqlPanel({ sql, sqlIsApproximate }) {
  const tokens = sql.split(TOKEN).map((token, position) => {
    const plain = position % 2 === 0 || token.startsWith('"');
    return plain ? token : html('span', { class: token.startsWith("'") ? 'text' : 'keyword' }, token);
  });
  return html('div', { class: 'sql' },
    sqlIsApproximate && caution('SQL cannot state this word matching exactly, so it may return slightly different rows.'),
    scroller('SQL', html('pre', {}, html('code', {}, tokens))));
}
