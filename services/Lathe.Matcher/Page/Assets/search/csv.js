// RFC 4180, written so that a spreadsheet never takes a value for a formula.

const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const FORMULA = /^[\t\r\n]|^[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]/u;

/** @param {(string | undefined)[]} values NULL is an empty field, and an empty text is a quoted one. */
export function csvLine(values) {
  return `${values.map(field).join(',')}\r\n`;
}

/** @param {string | undefined} value */
function field(value) {
  if (value === undefined || NUMBER.test(value)) {
    return value ?? '';
  }
  return `"${FORMULA.test(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;
}
