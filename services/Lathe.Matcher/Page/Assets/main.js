// Shows what the address asks for.

/** @import { Address } from './address.js' */
import { currentAddress, followAddress, linkTo, refresh } from './address.js';
import { CallError } from './api.js';
import { byId } from './dom.js';
import { exploration } from './explore/view.js';
import { askForKey, setUpKeyPrompt, storedKey } from './key.js';
import { adviceFor, caution, problem } from './notices.js';
import { schemaView } from './schema/view.js';
import { setUpSearchBox, showQuery } from './search/box.js';
import { results } from './search/results.js';
import { welcome } from './search/welcome.js';
import { openSource, setUpSourcePicker } from './sources.js';

const POLL_MS = 1000;
const outlet = byId('outlet', HTMLElement);
let showing = new AbortController();

setUpKeyPrompt();
setUpSourcePicker();
setUpSearchBox();
followAddress(show);
await show();

async function show() {
  // A slow answer to an earlier query must never replace the answer to a later one.
  showing.abort();
  showing = new AbortController();
  const { signal } = showing;
  const address = currentAddress();
  showFrame(address);

  outlet.ariaBusy = 'true';
  const content = await contentFor(address, signal).catch((error) => (signal.aborted ? undefined : recover(error, signal)));
  if (content && !signal.aborted) {
    outlet.ariaBusy = 'false';
    replaceContent(content);
  }
}

/**
 * @param {Address} address
 * @param {AbortSignal} signal
 */
async function contentFor(address, signal) {
  const source = await openSource(address.source, signal);
  const stale = source.state === 'INDEX_STATE_STALE';
  byId('banner', HTMLElement).replaceChildren(stale ? caution('The index is out of date. ', source.message) : '');
  if (address.view === 'schema') {
    return schemaView(source, address.table, signal);
  }
  if (address.plan || address.record) {
    return exploration(source, address, signal);
  }
  const ranking = address.ranking === 'paper' ? 'RANKING_PAPER' : 'RANKING_EVIDENCE';
  const request = { source: source.name, query: address.q, ranking };
  return address.q.trim() ? results(source, request, signal) : welcome(source, signal);
}

/**
 * @param {unknown} error
 * @param {AbortSignal} signal
 */
function recover(error, signal) {
  if (adviceFor(error).remedy === 'wait') {
    const poll = setTimeout(refresh, POLL_MS);
    signal.addEventListener('abort', () => clearTimeout(poll));
  } else if (error instanceof CallError && error.reason === 'UNAUTHENTICATED') {
    askForKey({ refused: storedKey() !== null });
  }
  return problem(error);
}

/** @param {Address} address */
function showFrame({ view, q }) {
  const schema = view === 'schema';
  document.body.dataset.view = schema ? 'schema' : 'search';
  document.title = [schema ? 'Schema' : q.trim(), 'Lathe'].filter(Boolean).join(' · ');
  byId('heading', HTMLElement).textContent = schema ? 'Schema' : 'Search';
  byId('home', HTMLAnchorElement).href = linkTo({ view: '', table: '', q: '' });
  for (const [id, target] of Object.entries({ 'to-search': '', 'to-schema': 'schema' })) {
    const link = byId(id, HTMLAnchorElement);
    link.href = linkTo({ view: target, table: '' });
    link.ariaCurrent = schema === (target === 'schema') ? 'page' : null;
  }
  showQuery(q);
}

/**
 * Keeps the keyboard's place: on the same control if the new content has it, or else at the content's start.
 * @param {HTMLElement} content
 */
function replaceContent(content) {
  if (content.isConnected) {
    return;
  }
  const focused = outlet.contains(document.activeElement) ? document.activeElement : null;
  outlet.replaceChildren(content);
  if (focused) {
    const place = focused.getAttribute('data-place');
    const twin = place ? outlet.querySelector(`[data-place="${CSS.escape(place)}"]`) : document.getElementById(focused.id);
    (twin instanceof HTMLElement ? twin : outlet).focus({ preventScroll: true });
  }
}
