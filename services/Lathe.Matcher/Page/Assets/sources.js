// The sources that the caller may use, and the picker that chooses among them.

/** @import { Source } from './wire.js' */
import { go, linkTo } from './address.js';
import { CallError, listSources } from './api.js';
import { byId, html } from './dom.js';
import { storedKey } from './key.js';

const FRESH_FOR_MS = 5000;
const picker = byId('source-picker', HTMLElement);
const select = byId('source', HTMLSelectElement);

/** @type {{ sources: Source[], key: string | null, until: number } | undefined} */
let known;

export function setUpSourcePicker() {
  select.addEventListener('change', () => go(linkTo({ source: select.value, table: '' })));
}

/**
 * The source of that name, or the first, if it can be searched.
 * @param {string} name
 * @param {AbortSignal} signal
 */
export async function openSource(name, signal) {
  if (!known || known.until < Date.now() || known.key !== storedKey()) {
    known = { sources: await listSources(signal), key: storedKey(), until: Date.now() + FRESH_FOR_MS };
  }
  const source = known.sources.find((candidate) => !name || candidate.name === name);
  showPicker(known.sources, source);
  if (source?.state === 'INDEX_STATE_READY' || source?.state === 'INDEX_STATE_STALE') {
    return source;
  }

  known = undefined;
  if (!source) {
    throw select.length > 0
      ? new CallError('SOURCE_NOT_FOUND', `There is no source named “${name}”.`)
      : new CallError('NO_SOURCES', 'No Indexer has announced a source that you may search.');
  }
  throw source.state === 'INDEX_STATE_BUILDING'
    ? new CallError('INDEX_NOT_READY', source.message || `Lathe is reading ${source.name} for the first time.`)
    : new CallError('INDEX_FAILED', source.message ?? '');
}

/**
 * @param {Source[]} sources
 * @param {Source | undefined} chosen
 */
function showPicker(sources, chosen) {
  picker.hidden = sources.length === 0;
  picker.dataset.state = chosen?.state;
  // Replacing the options while the list is open would close it.
  if (sources.map((source) => source.name).join('\n') !== [...select.options].map((option) => option.value).join('\n')) {
    select.replaceChildren(...sources.map((source) => html('option', { value: source.name }, source.name)));
  }
  select.value = chosen?.name ?? '';
  select.disabled = sources.length === 1 && chosen !== undefined;
}
