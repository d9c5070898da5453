// Numbers, times and lists as people read them.

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|\+00(?::00)?)?)?$/;

/** @param {number | string | undefined} value */
export function number(value) {
  return Number(value ?? 0).toLocaleString('en');
}

/**
 * @param {number | string | undefined} value
 * @param {string} noun
 */
export function count(value, noun) {
  const plural = noun.endsWith('ch') ? `${noun}es` : `${noun}s`;
  return `${number(value)} ${Number(value) === 1 ? noun : plural}`;
}

/** @param {number | string | undefined} value */
export function compact(value) {
  return Number(value ?? 0).toLocaleString('en', { notation: 'compact' });
}

/**
 * A number with its thousands grouped. It works on the text, so that no digit is lost.
 * @param {string} text
 * @param {number} [places] Zeros are added until it has this many decimals.
 */
export function decimal(text, places = 0) {
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  const padded = whole && fraction.length < places ? `${whole}.${fraction.padEnd(places, '0')}` : text;
  return padded.replace(/(?<=^-?)\d+(?=(\.\d+)?$)/, (digits) => BigInt(digits).toLocaleString('en'));
}

/** @param {string} text */
export function average(text) {
  const value = Number(text);
  const digits = Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  return Number.isFinite(value) ? value.toLocaleString('en', digits) : text;
}

/**
 * A date, with its time unless that is midnight. It is not moved to another zone.
 * @param {string} text
 */
export function moment(text) {
  const [, day, time = '', zone] = MOMENT.exec(text) ?? [];
  const date = new Date(day);
  if (date.toJSON()?.slice(0, 10) !== day || !day) {
    return text;
  }
  const clock = /[1-9]/.test(time) ? `, ${time.replace(/(?<=:\d\d):00$/, '')}${zone ? ' UTC' : ''}` : '';
  return date.toLocaleDateString('en', { dateStyle: 'medium', timeZone: 'UTC' }) + clock;
}

/**
 * A table's or column's name as words.
 * @param {string} name
 */
export function readable(name) {
  return name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replaceAll('_', ' ').trim().toLowerCase() || name;
}

/** @param {number} [value] */
export function milliseconds(value = 0) {
  return `${value < 10 ? value.toFixed(1) : number(Math.round(value))} ms`;
}

/** @param {number} [value] */
export function score(value = 0) {
  return value !== 0 && value < 0.001 ? value.toExponential(1) : value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** @param {string | undefined} value */
export function bytes(value) {
  const size = Number(value ?? 0);
  const power = Math.min(4, Math.floor(Math.log10(Math.max(size, 1)) / 3));
  return `${Number((size / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** @param {string} timestamp */
export function age(timestamp) {
  const minutes = Math.floor((Date.now() - Date.parse(timestamp)) / 60_000);
  if (minutes < 1) {
    return 'just now';
  }
  if (minutes < 60) {
    return `${count(minutes, 'minute')} ago`;
  }
  const hours = Math.floor(minutes / 60);
  return `${hours < 48 ? count(hours, 'hour') : count(Math.floor(hours / 24), 'day')} ago`;
}

/** @param {string[]} words */
export function quoted(words) {
  return new Intl.ListFormat('en').format(words.map((word) => `“${word}”`));
}
