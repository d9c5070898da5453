/** @import { Source } from '../wire.js' */
import { linkTo } from '../address.js';
import { suggest } from '../api.js';
import { announce, html } from '../dom.js';
import { age, count } from '../format.js';
import { icon } from '../icons.js';

/**
 * The page before anything is typed.
 * @param {Source} source
 * @param {AbortSignal} signal
 */
export async function welcome(source, signal) {
  const examples = await suggest({ source: source.name, query: '' }, signal);
  announce('');
  return html('section', { class: 'welcome' },
    html('h2', {}, 'Search ', html('em', {}, source.name), ' in your own words'),
    html('p', {}, 'Type names or titles, or ask for a count, a total or the rows that meet a condition. ',
      'Lathe finds the tables, joins them and shows you the rows and the SQL.'),
    examples.length > 0 && html('ul', { class: 'examples', 'aria-label': 'Example queries' }, examples.map(({ query }) =>
      html('li', {}, html('a', { href: linkTo({ q: query }) }, icon('search'), html('bdi', {}, query), icon('arrow'))))),
    html('p', { class: 'facts' },
      html('a', { href: linkTo({ view: 'schema' }) }, count(source.tableCount, 'table')),
      ` · ${count(source.rowCount, 'row')}`,
      source.builtAt && ` · indexed ${age(source.builtAt)}`));
}
