// Periods as the API writes them: 2024, 2024-Q2, 2024-05 and 2024-05-04.

const DAY_MS = 86_400_000;

/** @type {Record<string, number>} */
const MONTHS_IN = { PERIOD_UNIT_YEAR: 12, PERIOD_UNIT_QUARTER: 3, PERIOD_UNIT_MONTH: 1 };

export const PERIOD_UNITS = [...Object.keys(MONTHS_IN), 'PERIOD_UNIT_DAY'];

/** @param {string} unit */
export function unitName(unit) {
  return unit.replace('PERIOD_UNIT_', '').toLowerCase();
}

/**
 * "In 2024" or "on May 4, 2024", if exactly one year, quarter, month or day lies between two moments.
 * @param {string} start
 * @param {string} end
 */
export function periodBetween(start, end) {
  const [from, to] = [start, end].map((moment) => new Date(moment.length > 10 ? `${moment}Z` : moment));
  const months = from.getUTCFullYear() * 12 + from.getUTCMonth();
  const numberIn = (/** @type {string} */ unit) =>
    Math.floor(unit in MONTHS_IN ? months / MONTHS_IN[unit] : Number(from) / DAY_MS);
  const unit = PERIOD_UNITS.find((some) =>
    [from, to].every((bound, step) => Number(startOf(numberIn(some) + step, some)) === Number(bound)));
  return unit && `${unit in MONTHS_IN ? 'in' : 'on'} ${periodName(numberIn(unit), unit)}`;
}

/**
 * A number that grows by one from each period to the next, so that a chart leaves room for those with no rows.
 * @param {string} text
 * @param {string} unit
 */
export function periodNumber(text, unit) {
  const [year, part = 1] = text.split(/-Q?/).map(Number);
  return unit in MONTHS_IN ? year * (12 / MONTHS_IN[unit]) + part - 1 : Date.parse(text) / DAY_MS;
}

/**
 * A period's first day, and the first day after it.
 * @param {string} text
 * @param {string} unit
 */
export function periodRange(text, unit) {
  const number = periodNumber(text, unit);
  return [number, number + 1].map((some) => startOf(some, unit).toISOString().slice(0, 10));
}

/**
 * @param {number} number
 * @param {string} unit
 */
export function periodName(number, unit) {
  const start = startOf(number, unit);
  if (unit === 'PERIOD_UNIT_YEAR' || unit === 'PERIOD_UNIT_QUARTER') {
    return `${unit === 'PERIOD_UNIT_QUARTER' ? `Q${(number % 4) + 1} ` : ''}${start.getUTCFullYear()}`;
  }
  const day = unit === 'PERIOD_UNIT_DAY' ? 'numeric' : undefined;
  return start.toLocaleDateString('en', { year: 'numeric', month: 'short', day, timeZone: 'UTC' });
}

/**
 * @param {number} number
 * @param {string} unit
 */
function startOf(number, unit) {
  return new Date(unit in MONTHS_IN ? new Date(0).setUTCFullYear(0, number * MONTHS_IN[unit]) : number * DAY_MS);
}
