// Reading and rebuilding the parts of a plan. Nothing here changes a plan that it is given.

/** @import { Answer, ColumnValue, Filter, Plan, PlanJoin, PlanValue } from '../wire.js' */

const NODE_FIELDS = ['node', 'row', 'from', 'to', 'subject'];

/**
 * JSON without the fields that are at their defaults, which keeps an address short.
 * @param {unknown} part
 */
export function textOf(part) {
  return JSON.stringify(part, (name, /** @type {unknown} */ value) =>
    ((value === '' && name !== 'text') || value === false || (Array.isArray(value) && value.length === 0) ? undefined : value));
}

/**
 * @param {unknown} one
 * @param {unknown} other
 */
export function same(one, other) {
  return textOf(one) === textOf(other);
}

/**
 * A copy in which each field has passed through `change`. A nested plan has nodes of its own, and is left alone.
 * @template Part
 * @param {Part} part
 * @param {(name: string, value: unknown) => unknown} change
 * @returns {Part}
 */
export function rebuilt(part, change) {
  if (!(part instanceof Object)) {
    return part;
  }
  const fields = Object.entries(/** @type {Record<string, unknown>} */ (part)).map(([name, value]) =>
    /** @type {const} */ ([name, name === 'plan' ? value : change(name, rebuilt(value, change))]));
  return /** @type {Part} */ (Array.isArray(part) ? fields.map(([, value]) => value) : Object.fromEntries(fields));
}

/**
 * The nodes that a part of a plan uses.
 * @param {unknown} part
 */
export function nodesIn(part) {
  /** @type {number[]} */
  const nodes = [];
  rebuilt(part, (name, value) => (NODE_FIELDS.includes(name) ? nodes.push(Number(value)) : value));
  return nodes;
}

/**
 * @param {Filter | undefined} filter
 * @returns {Filter[]}
 */
export function conjuncts(filter) {
  return filter?.all ? filter.all.of.flatMap(conjuncts) : filter ? [filter] : [];
}

/**
 * A filter's conditions as a person counts them: the two ends of a range or a period are one.
 * @param {Filter | undefined} filter
 * @returns {Filter[]}
 */
export function conditionsOf(filter) {
  const [first, second, ...rest] = conjuncts(filter);
  if (first?.compare && same(first.compare.left, second?.compare?.left)) {
    return [{ all: { of: [first, second] } }, ...conditionsOf(allOf(rest))];
  }
  return second ? [first, ...conditionsOf(allOf([second, ...rest]))] : conjuncts(first);
}

/**
 * @param {Filter[]} filters
 * @returns {Filter | undefined}
 */
export function allOf(filters) {
  return filters.length > 1 ? { all: { of: filters } } : filters[0];
}

/**
 * @param {Plan} plan
 * @param {number} node
 * @param {Filter[]} filters
 * @returns {Plan}
 */
export function withFilters(plan, node, filters) {
  return { ...plan, nodes: plan.nodes.with(node, { ...plan.nodes[node], filter: allOf(filters) }) };
}

/**
 * @param {Plan} plan
 * @param {Partial<Answer>} changes
 * @returns {Plan}
 */
export function withAnswer(plan, changes) {
  return { ...plan, answer: { ...plan.answer, ...changes } };
}

/**
 * @param {Plan} plan
 * @param {number[]} gone Nodes that only the joins and the shown columns may still use.
 * @returns {Plan}
 */
export function withoutNodes(plan, gone) {
  const stays = (/** @type {unknown} */ part) => !nodesIn(part).some((node) => gone.includes(node));
  const rest = {
    nodes: plan.nodes.filter((_, node) => !gone.includes(node)),
    joins: plan.joins?.filter(stays),
    answer: { ...plan.answer, shown: plan.answer.shown?.filter(stays) },
  };
  return rebuilt(rest, (name, value) =>
    (NODE_FIELDS.includes(name) ? Number(value) - gone.filter((node) => node < Number(value)).length : value));
}

/** @typedef {{ node: number, above: number, join: PlanJoin, isVisible: boolean }} Step */

/**
 * Every node beyond one, nearer ones first, each with the join that leads to it. A visible node is not merely a filter.
 * @param {Plan} plan
 * @param {number} above
 * @param {Step} [arrival]
 * @returns {Step[]}
 */
export function stepsFrom(plan, above, arrival) {
  const onward = (plan.joins ?? []).filter((join) => join !== arrival?.join && (join.from === above || join.to === above));
  return onward.flatMap((join) => {
    const isVisible = arrival?.isVisible !== false && !join.kind?.endsWith('EXISTS');
    const step = { node: join.from === above ? join.to : join.from, above, join, isVisible };
    return [step, ...stepsFrom(plan, step.node, step)];
  });
}

/** @param {Plan} plan */
export function visibleNodes(plan) {
  return [plan.answer.subject, ...stepsFrom(plan, plan.answer.subject).filter((step) => step.isVisible).map(({ node }) => node)];
}

/**
 * The figures that a plan shows, each once.
 * @param {Plan} plan
 */
export function figuresOf({ answer: { shown = [] } }) {
  const figures = shown.flatMap(({ value }) => value.figure ?? []);
  return figures.filter((figure, position) => figures.findIndex((other) => same(other, figure)) === position);
}

/** @param {Plan} plan */
export function isGrouped(plan) {
  return Boolean(plan.answer.groups?.length) || figuresOf(plan).length > 0;
}

/**
 * @param {number} node
 * @param {string} name
 * @returns {PlanValue & { column: ColumnValue }}
 */
export function columnOf(node, name) {
  return { column: { node, name } };
}
