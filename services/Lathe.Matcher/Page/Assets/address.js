// What the page shows is all in its address, so that any view can be bookmarked, shared and gone back to.

/**
 * @typedef {object} Address Empty fields are left out of the URL.
 * @property {string} source
 * @property {string} q
 * @property {string} ranking `paper`, or empty for the default.
 * @property {string} view `schema`, or empty for search.
 * @property {string} table The table in focus in the schema view.
 */

const DRAFT = 'draft';

/** @returns {Address} */
export function currentAddress() {
  const parameters = new URLSearchParams(location.search);
  const read = (/** @type {keyof Address} */ name) => parameters.get(name) ?? '';
  return { source: read('source'), q: read('q'), ranking: read('ranking'), view: read('view'), table: read('table') };
}

/** @param {Partial<Address>} changes */
export function linkTo(changes) {
  const fields = Object.entries({ ...currentAddress(), ...changes }).filter(([, value]) => value);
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
  refresh();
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
