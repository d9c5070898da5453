// The changes that a person can make to a plan by hand. Each gives a new plan.

/** @import { Catalog } from '../catalog.js' */
/** @import { Figure, Filter, Ordering, Plan, PlanValue } from '../wire.js' */
/** @import { Step } from './parts.js' */
import { kindOf } from '../catalog.js';
import { rowsBehind } from './drill.js';
import {
  allOf, columnOf, conditionsOf, conjuncts, figuresOf, nodesIn, rebuilt, same, stepsFrom, textOf, withAnswer, withFilters,
  withoutNodes,
} from './parts.js';

/**
 * Replaces one of a node's conditions, or removes it.
 * @param {Plan} plan
 * @param {number} node
 * @param {Filter} old
 * @param {Filter} [next]
 */
export function withCondition(plan, node, old, next) {
  const filters = conditionsOf(plan.nodes[node].filter).flatMap((one) => (same(one, old) ? next ?? [] : one));
  const changed = withFilters(plan, node, filters);
  const wasTested = (/** @type {PlanValue} */ value) => textOf(old).includes(textOf(value.column ?? value));
  return next ? changed : withoutIdleBranch(changed, node, wasTested);
}

/**
 * @param {Plan} plan
 * @param {Filter} old
 * @param {Filter} [next]
 */
export function withGroupCondition(plan, old, next) {
  const filters = conjuncts(plan.answer.groupFilter).flatMap((one) => (one === old ? next ?? [] : one));
  return withAnswer(plan, { groupFilter: allOf(filters) });
}

/**
 * Changes the kind of a join that only filters, or removes all that lies beyond it.
 * @param {Plan} plan
 * @param {Step} step
 * @param {string} [kind]
 * @returns {Plan}
 */
export function withJoin(plan, step, kind) {
  return kind
    ? { ...plan, joins: plan.joins?.map((join) => (join === step.join ? { ...join, kind } : join)) }
    : withoutNodes(plan, [step.node, ...stepsFrom(plan, step.node, step).map(({ node }) => node)]);
}

/**
 * Replaces a figure wherever it is used, or removes it. Without any figure, the answer is the rows behind it.
 * @param {Plan} plan
 * @param {Figure} old
 * @param {Figure} [next]
 */
export function withMeasure(plan, old, next) {
  const uses = (/** @type {unknown} */ part) => textOf(part).includes(textOf({ figure: old }));
  const { shown = [], order = [], groupFilter } = plan.answer;
  if (next) {
    const unlabelled = withAnswer(plan, { shown: shown.map((output) => (uses(output) ? { ...output, label: '' } : output)) });
    return rebuilt(unlabelled, (name, value) => (name === 'figure' && same(value, old) ? next : value));
  }
  const others = withAnswer(plan, {
    shown: shown.filter((output) => !uses(output)),
    groupFilter: allOf(conjuncts(groupFilter).filter((filter) => !uses(filter))),
  });
  return figuresOf(plan).length > 1 ? withOrder(others, order.filter((key) => !uses(key))) : rowsBehind(plan, old);
}

/**
 * Replaces, removes or adds a grouping. The columns that described the old groups go with them.
 * @param {Plan} plan
 * @param {PlanValue | undefined} old
 * @param {PlanValue} [next]
 */
export function withGroup(plan, old, next) {
  const { shown = [], order = [] } = plan.answer;
  const kept = (plan.answer.groups ?? []).filter((group) => !same(group, old) && !same(group, next));
  const stays = (/** @type {{ value: PlanValue }} */ { value }) => Boolean(value.figure)
    || kept.some((group) => same(group, value) || nodesIn(value).some((node) => node === group.row));
  const groups = next ? [...kept, next] : kept;
  const outputs = [...(next ? [{ value: next, matched: true }] : []), ...shown.filter(stays)];
  const regrouped = withAnswer(plan, {
    groups,
    shown: outputs,
    groupFilter: groups.length > 0 ? plan.answer.groupFilter : undefined,
  });

  // Periods read best in their own order, and other groups with the largest first.
  const byFigure = figuresOf(plan).slice(0, 1).map((figure) => ({ value: { figure }, descending: true }));
  const remaining = groups.length > 0 ? order.filter(stays) : [];
  const natural = next?.period && !plan.answer.limit ? [{ value: next }] : next && remaining.length === 0 ? byFigure : remaining;
  const ordered = withOrder(regrouped, natural);
  return old ? withoutIdleBranch(ordered, nodesIn(old)[0], () => false) : ordered;
}

/**
 * @param {Plan} plan
 * @param {Ordering[]} order
 * @param {number | undefined} limit
 */
export function withOrder(plan, order, limit = plan.answer.limit) {
  return withAnswer(plan, { order, limit: (order.length > 0 && limit) || undefined });
}

/**
 * The plan in the order of one of its columns, or undefined if that cannot be.
 * @param {Plan} plan
 * @param {PlanValue} value
 * @param {boolean} descending
 * @param {Catalog} catalog
 * @returns {Plan | undefined}
 */
export function sortedBy(plan, value, descending, catalog) {
  // Under a limit, another order would not rearrange these rows but choose others.
  const { column } = value;
  if (plan.answer.limit || (column && kindOf(catalog.column(plan, column)) === 'other')) {
    return undefined;
  }
  const shown = plan.answer.shown?.filter((output) => !output.value.column || !catalog.column(plan, output.value.column)?.masked);
  const key = column && catalog.keyOf(plan, column);
  if (!key) {
    return withAnswer(plan, { shown, order: [{ value, descending }] });
  }

  // A column that is looked up can only be shown, so its table must become a node.
  const parent = plan.nodes.length;
  const joined = shown?.map((output) => (output.value.column?.node === column.node && output.value.column.via === key.name
    ? { ...output, value: columnOf(parent, output.value.column.name) }
    : output));
  return {
    nodes: [...plan.nodes, { schema: key.toSchema, table: key.toTable }],
    joins: [...(plan.joins ?? []), { from: column.node, to: parent, foreignKey: key.name, kind: 'JOIN_KIND_OPTIONAL' }],
    answer: { ...plan.answer, shown: joined, order: [{ value: columnOf(parent, column.name), descending }] },
  };
}

/**
 * Drops a table at the end of a branch that nothing asks for any more, since its join would still filter or repeat rows.
 * @param {Plan} plan
 * @param {number} node
 * @param {(value: PlanValue) => boolean} wasTested Whether a column was shown only for a condition that is gone.
 * @returns {Plan}
 */
function withoutIdleBranch(plan, node, wasTested) {
  const { shown = [], ...rest } = plan.answer;
  const asked = shown.filter(({ value, matched }) => !value.column || (matched && !wasTested(value)));
  const [neighbour, ...others] = stepsFrom(plan, node).filter((step) => step.above === node);
  if (!neighbour || others.length > 0 || plan.nodes[node].filter || nodesIn([rest, asked]).includes(node)) {
    return plan;
  }
  return withoutIdleBranch(withoutNodes(plan, [node]), neighbour.node - Number(neighbour.node > node), () => false);
}
