// The fields in which one part of a plan is changed.

/** @import { Catalog } from '../catalog.js' */
/** @import { Figure, Filter, Ordering, Plan, PlanValue, WordsFilter } from '../wire.js' */
import { kindOf } from '../catalog.js';
import { html } from '../dom.js';
import { columnOf, same, visibleNodes } from '../plans/parts.js';
import { PERIOD_UNITS } from '../plans/periods.js';
import { FIGURES, filterPhrase, OPERATORS, PLACES, valuePhrase } from '../plans/phrases.js';

/**
 * @template Part
 * @typedef {{ fields: (Node | string)[], read: () => Part }} Editor
 */

/**
 * @template Part
 * @param {string} label
 * @param {[string, Part][]} options
 * @param {Part | undefined} current
 * @returns {Editor<Part>}
 */
export function choice(label, options, current) {
  const select = html('select', { class: 'field', 'aria-label': label },
    options.map(([name, part]) => html('option', { selected: same(part, current) }, name)));
  return { fields: [select], read: () => options[select.selectedIndex][1] };
}

/**
 * @param {Plan} plan
 * @param {Filter} filter
 * @returns {Editor<Filter>}
 */
export function filterEditor(plan, filter) {
  const sense = choice('Keep or leave out', [['Keep', false], ['Leave out', true]], Boolean(filter.not));
  const test = testEditor(plan, filter.not ?? filter);
  return { fields: [...sense.fields, 'where ', ...test.fields], read: () => (sense.read() ? { not: test.read() } : test.read()) };
}

/**
 * @param {Plan} plan
 * @param {Figure} figure
 * @param {Catalog} catalog
 */
export function measureEditor(plan, figure, catalog) {
  const { node, of } = figure;
  const numbers = (catalog.table(plan.nodes[node])?.columns ?? [])
    .filter((column) => kindOf(column) === 'number' && !catalog.isKey(plan.nodes[node], column.name))
    .map(({ name }) => columnOf(node, name));
  const kinds = Object.keys(FIGURES).filter((kind) => kind !== 'FIGURE_KIND_COUNT');
  const measured = of?.arithmetic ? [...numbers, of] : numbers;
  const figures = measured.flatMap((value) => kinds.map((kind) => ({ kind, node, of: value })));
  const offered = [{ kind: 'FIGURE_KIND_COUNT', node }, ...figures].map((other) => ({ figure: other }));
  const { fields, read } = valueChoice('Measure', plan, offered, { figure });
  return { fields, read: () => read().figure ?? figure };
}

/**
 * @param {Plan} plan
 * @param {PlanValue | undefined} group
 * @param {Catalog} catalog
 */
export function groupEditor(plan, group, catalog) {
  const offered = visibleNodes(plan).flatMap((node) => {
    const columns = (catalog.table(plan.nodes[node])?.columns ?? [])
      .filter((column) => kindOf(column) !== 'other' && !catalog.isKey(plan.nodes[node], column.name));
    const values = columns.flatMap(/** @returns {PlanValue[]} */ (column) => (kindOf(column) === 'moment'
      ? PERIOD_UNITS.map((unit) => ({ period: { column: { node, name: column.name }, unit } }))
      : [columnOf(node, column.name)]));
    return [...values, { row: node }];
  });
  return valueChoice('Group by', plan, offered, group);
}

/**
 * @param {Plan} plan
 * @param {Ordering} key
 * @returns {Editor<{ key: Ordering, limit: number }>}
 */
export function orderEditor(plan, key) {
  const shown = (plan.answer.shown ?? []).map(({ value }) => value).filter(({ column }) => !column?.via);
  const value = valueChoice('Order by', plan, shown, key.value);
  const descending = choice('Direction', [['ascending', false], ['descending', true]], Boolean(key.descending));
  const limit = html('input',
    { class: 'field', type: 'number', min: 1, max: 100_000, placeholder: 'all', value: plan.answer.limit });
  return {
    fields: [...value.fields, ...descending.fields, html('label', {}, 'Keep the first ', limit)],
    read: () => ({ key: { value: value.read(), descending: descending.read() }, limit: Number(limit.value) }),
  };
}

/**
 * @param {string} label
 * @param {Plan} plan
 * @param {PlanValue[]} offered
 * @param {PlanValue | undefined} current
 */
function valueChoice(label, plan, offered, current) {
  const values = !current || offered.some((value) => same(value, current)) ? offered : [current, ...offered];
  return choice(label, values.map((value) => [valuePhrase(plan, value), value]), current);
}

/**
 * @param {Plan} plan
 * @param {Filter} filter
 * @returns {Editor<Filter>}
 */
function testEditor(plan, filter) {
  const { words, compare, textPart } = filter;
  const inverted = (/** @type {Record<string, string>} */ names) =>
    Object.entries(names).map(([wire, name]) => /** @type {[string, string]} */ ([name, wire]));
  if (compare) {
    const operator = choice('Comparison', inverted(OPERATORS), compare.operator);
    const right = literalEditor(plan, compare.right);
    return {
      fields: [valuePhrase(plan, compare.left), ...operator.fields, ...right.fields],
      read: () => ({ compare: { left: compare.left, operator: operator.read(), right: right.read() } }),
    };
  }
  if (words) {
    const input = valueField('text', words.terms.join(' '));
    return {
      fields: [`${valuePhrase(plan, { column: words.column })} ${words.whole ? 'is' : 'has'}`, input],
      read: () => (input.value === input.defaultValue ? filter : retyped(words, input.value)),
    };
  }
  if (textPart) {
    const [place, input] = [choice('Place', inverted(PLACES), textPart.place), valueField('text', textPart.text)];
    return {
      fields: [valuePhrase(plan, { column: textPart.column }), ...place.fields, input],
      read: () => ({ textPart: { ...textPart, place: place.read(), text: input.value } }),
    };
  }
  const parts = (filter.any ?? filter.all)?.of.map((part) => testEditor(plan, part));
  return parts
    ? {
      fields: parts.flatMap(({ fields }, position) =>
        (position > 0 ? [html('b', {}, filter.any ? 'or' : 'and'), ...fields] : fields)),
      read: () => ({ [filter.any ? 'any' : 'all']: { of: parts.map(({ read }) => read()) } }),
    }
    : { fields: [filterPhrase(plan, filter)], read: () => filter };
}

/**
 * @param {Plan} plan
 * @param {PlanValue} value
 * @returns {Editor<PlanValue>}
 */
function literalEditor(plan, value) {
  if (value.moment) {
    const moment = value.moment.replace('T00:00:00', '');
    const input = valueField(moment.includes('T') ? 'datetime-local' : 'date', moment);
    // The browser leaves out seconds that are zero.
    return { fields: [input], read: () => ({ moment: input.value.replace(/T\d\d:\d\d$/, '$&:00') }) };
  }
  const kind = value.number === undefined ? 'text' : 'number';
  const input = valueField(kind, value[kind] ?? '');
  return value[kind] === undefined
    ? { fields: [valuePhrase(plan, value)], read: () => value }
    : { fields: [input], read: () => ({ [kind]: input.value }) };
}

/**
 * @param {string} type
 * @param {string} value
 */
function valueField(type, value) {
  const step = type === 'number' ? 'any' : type === 'datetime-local' && 1;
  return html('input', { class: 'field', type, value, step, required: true, 'aria-label': 'Value' });
}

/**
 * Only the server knows how other scripts and punctuation become index terms, so such text is sought as it is typed.
 * @param {WordsFilter} words
 * @param {string} text
 * @returns {Filter}
 */
function retyped({ column, whole }, text) {
  const folded = text.trim().normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return /^[a-z\d ]+$/.test(folded) ? { words: { column, terms: folded.split(/ +/), whole } } : { textPart: { column, text } };
}
