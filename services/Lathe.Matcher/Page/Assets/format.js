// Numbers, times and lists as people read them.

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
