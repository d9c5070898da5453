// What lies beyond a query's readings: a plan that was changed or drilled into, or one record.

/** @import { Address, RecordName } from '../address.js' */
/** @import { Plan, Source } from '../wire.js' */
import { linkTo } from '../address.js';
import { CallError, run } from '../api.js';
import { catalogOf } from '../catalog.js';
import { announce, html } from '../dom.js';
import { icon } from '../icons.js';
import { indexAge } from '../search/doubts.js';
import { Reading } from '../search/reading.js';
import { gist } from '../search/rows.js';
import { recordView } from './record.js';

/**
 * @param {Source} source
 * @param {Address} address
 * @param {AbortSignal} signal
 */
export async function exploration(source, { q, plan, record }, signal) {
  const catalog = await catalogOf(source, signal);
  let content;
  if (record) {
    content = await recordView(/** @type {RecordName} */ (parsed(record)), catalog, signal);
  } else {
    const interpretation = await run({ source: source.name, plan: /** @type {Plan} */ (parsed(plan)) }, signal);
    announce(`${interpretation.description}, ${gist(interpretation, catalog)}.`);
    content = html('ol', { class: 'readings' }, new Reading(interpretation, catalog).element);
  }
  return html('div', { class: 'results' },
    html('div', { class: 'summary' },
      q.trim() && html('a', { class: 'return', href: linkTo({}) }, icon('back'), `Readings of “${q.trim()}”`),
      indexAge(source)),
    content);
}

/** @param {string} text */
function parsed(text) {
  try {
    return /** @type {unknown} */ (JSON.parse(text)) ?? {};
  } catch {
    throw new CallError('INVALID_REQUEST', 'The address is incomplete. It may have been cut off when it was copied.');
  }
}
