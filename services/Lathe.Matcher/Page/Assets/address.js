// What the page shows is all in its address, so that any view can be bookmarked, shared and gone back to.

/** @import { Plan } from './wire.js' */
import { textOf } from './plans/parts.js';

/**
 * @typedef {object} Address Empty fields are left out of the URL.
 * @property {string} source
 * @property {string} q
 * @property {string} ranking `paper`, or empty for the default.
 * @property {string} view `schema`, or empty for search.
 * @property {string} table The table in focus in the schema view.
 * @property {string} reading The open reading's number, if it is not the first.
 * @property {string} plan A plan to run, as JSON, in place of the query's readings.
 * @property {string} record A row to show, as the JSON of a RecordName.
 */

/** @typedef {{ schema?: string, table: string, key: Record<string, string> }} RecordName */

const DRAFT = 'draft';

/** @returns {Address} */
export function currentAddress() {
  const parameters = new URLSearchParams(location.search);
  const read = (/** @type {keyof Address} */ name) => parameters.get(name) ?? '';
  return {
    source: read('source'), q: read('q'), ranking: read('ranking'), view: read('view'), table: read('table'),
    reading: read('reading'), plan: read('plan'), record: read('record'),
  };
}

/** @param {Plan} plan */
export function linkToPlan(plan) {
  return linkTo({ plan: textOf(plan) });
}

/** @param {RecordName} record */
export function linkToRecord(record) {
  return linkTo({ record: JSON.stringify(record) });
}

/** @param {Partial<Address>} changes Whatever was reached from the query is left behind, unless it is among them. */
export function linkTo(changes) {
  const address = { ...currentAddress(), reading: '', plan: '', record: '', ...changes };
  const fields = Object.entries(address).filter(([, value]) => value);
  return fields.length > 0 ? `?${new URLSearchParams(fields)}` : location.pathname;
}

/**
 * @param {string} link
 * @param {{ draft?: boolean }} [options] Each keystroke makes a draft, which the next replaces in the history.
 */
export function go(link, { draft = false } = {}) {
  const same = new URL(link, location.href).href === location.href;
  const replace = same || (draft && history.state === DRAFT);
  history[replace ? 'replaceState' : 'pushState'](draft ? DRAFT : null, '', link);
  if (!replace) {
    scrollTo({ top: 0 });
  }
  refresh();
}

/**
 * Updates the address to match what the page already shows, without showing anything anew.
 * @param {Partial<Address>} changes
 */
export function note(changes) {
  history.replaceState(history.state, '', linkTo(changes));
}

export function refresh() {
  dispatchEvent(new Event('addresschange'));
}

/** @param {() => unknown} show Called whenever the address changes. */
export function followAddress(show) {
  addEventListener('addresschange', show);
  addEventListener('popstate', show);
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a')?.getAttribute('href') : undefined;
    const plain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (plain && link && (link.startsWith('?') || link === location.pathname)) {
      event.preventDefault();
      go(link);
    }
  });
}
