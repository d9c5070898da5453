// A plan's conditions, measures, groupings and order as chips. Each can be removed, or changed in a form below them.

/** @import { Catalog } from '../catalog.js' */
/** @import { Plan } from '../wire.js' */
/** @import { Editor } from './editors.js' */
import { go, linkToPlan } from '../address.js';
import { html } from '../dom.js';
import { readable } from '../format.js';
import { icon } from '../icons.js';
import { withCondition, withGroup, withGroupCondition, withJoin, withMeasure, withOrder } from '../plans/edits.js';
import { conditionsOf, conjuncts, figuresOf, stepsFrom } from '../plans/parts.js';
import { filterPhrase, valuePhrase } from '../plans/phrases.js';
import { choice, filterEditor, groupEditor, measureEditor, orderEditor } from './editors.js';

/** @typedef {{ role: string, text: string, edit: () => Editor<Plan>, removed?: Plan }} Chip */

/**
 * @param {Plan} plan
 * @param {Catalog} catalog
 */
export function chips(plan, catalog) {
  const all = [...measures(plan, catalog), ...groupings(plan, catalog), ...conditions(plan), ...orders(plan)];
  const form = html('form', { class: 'editor', hidden: true });
  /** @type {HTMLElement | undefined} */
  let opener;

  function close() {
    opener?.setAttribute('aria-expanded', 'false');
    opener?.focus();
    opener = undefined;
    form.hidden = true;
  }

  /**
   * @param {Chip} chip
   * @param {HTMLElement} button
   */
  function toggle({ role, text, edit }, button) {
    const wasOpen = opener === button;
    close();
    if (wasOpen) {
      return;
    }
    const { fields, read } = edit();
    opener = button;
    button.ariaExpanded = 'true';
    form.ariaLabel = `Change: ${role} ${text}`;
    form.replaceChildren(...fields, html('button', { class: 'button primary' }, 'Apply'),
      html('button', { class: 'button quiet', type: 'button', click: close }, 'Cancel'));
    form.onsubmit = (event) => {
      event.preventDefault();
      go(linkToPlan(read()));
    };
    form.hidden = false;
    /** @type {HTMLElement | null} */ (form.querySelector('input') ?? form.querySelector('select'))?.focus();
  }

  form.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  return all.length > 0 && html('div', {},
    html('ul', { class: 'chips', 'aria-label': 'Parts of the question' }, all.map((chip) => {
      const { role, text, removed } = chip;
      const button = html('button', { type: 'button', 'aria-expanded': 'false' }, html('small', {}, role), ' ', text);
      button.addEventListener('click', () => toggle(chip, button));
      return html('li', { class: !removed && 'offer' }, button,
        removed && html('a', { href: linkToPlan(removed), 'aria-label': `Remove: ${role} ${text}` }, icon('close')));
    })),
    form);
}

/**
 * @template Part
 * @param {() => Editor<Part>} open
 * @param {(part: Part) => Plan} apply
 * @returns {() => Editor<Plan>}
 */
function editing(open, apply) {
  return () => {
    const { fields, read } = open();
    return { fields, read: () => apply(read()) };
  };
}

/**
 * @param {Plan} plan
 * @param {Catalog} catalog
 * @returns {Chip[]}
 */
function measures(plan, catalog) {
  return figuresOf(plan).map((figure) => ({
    role: 'Show',
    text: valuePhrase(plan, { figure }),
    edit: editing(() => measureEditor(plan, figure, catalog), (next) => withMeasure(plan, figure, next)),
    removed: withMeasure(plan, figure),
  }));
}

/**
 * @param {Plan} plan
 * @param {Catalog} catalog
 * @returns {Chip[]}
 */
function groupings(plan, catalog) {
  const { groups = [] } = plan.answer;
  const chosen = groups.length === 0 && figuresOf(plan).length > 0 ? [undefined] : groups;
  return chosen.map((group) => ({
    role: 'By',
    text: group ? valuePhrase(plan, group) : 'choose…',
    edit: editing(() => groupEditor(plan, group, catalog), (next) => withGroup(plan, group, next)),
    removed: group && withGroup(plan, group),
  }));
}

/**
 * @param {Plan} plan
 * @returns {Chip[]}
 */
function conditions(plan) {
  const onRows = plan.nodes.flatMap(({ filter }, node) => conditionsOf(filter).map((old) => ({
    role: 'Where',
    text: filterPhrase(plan, old),
    edit: editing(() => filterEditor(plan, old), (next) => withCondition(plan, node, old, next)),
    removed: withCondition(plan, node, old),
  })));
  const onGroups = conjuncts(plan.answer.groupFilter).map((old) => ({
    role: 'Only if',
    text: filterPhrase(plan, old),
    edit: editing(() => filterEditor(plan, old), (next) => withGroupCondition(plan, old, next)),
    removed: withGroupCondition(plan, old),
  }));
  return [...relatedRows(plan), ...onRows, ...onGroups];
}

/**
 * A join that only carries a condition to its table needs no chip beside that condition's.
 * @param {Plan} plan
 * @returns {Chip[]}
 */
function relatedRows(plan) {
  const steps = stepsFrom(plan, plan.answer.subject);
  return steps.flatMap((step) => {
    const branch = [step, ...stepsFrom(plan, step.node, step)].map(({ node }) => plan.nodes[node]);
    const isAbsent = step.join.kind === 'JOIN_KIND_NOT_EXISTS';
    const isFirstFilter = !step.isVisible && steps.find(({ node }) => node === step.above)?.isVisible !== false;
    const text = branch.map(({ table }) => readable(table)).join(' · ');
    const kinds = [['with', 'JOIN_KIND_EXISTS'], ['without', 'JOIN_KIND_NOT_EXISTS']];
    const open = () => choice(text, kinds.map(([word, kind]) => [`${word} ${text}`, kind]), step.join.kind);
    const edit = editing(open, (kind) => withJoin(plan, step, kind));
    return isAbsent || (isFirstFilter && !branch.some(({ filter }) => filter))
      ? { role: isAbsent ? 'Without' : 'With', text, edit, removed: withJoin(plan, step) }
      : [];
  });
}

/**
 * @param {Plan} plan
 * @returns {Chip[]}
 */
function orders(plan) {
  const { order = [], limit } = plan.answer;
  return order.map((key, position) => ({
    role: position > 0 ? 'Then' : limit ? `First ${limit} by` : 'Order',
    text: `${valuePhrase(plan, key.value)}, ${key.descending ? 'descending' : 'ascending'}`,
    edit: editing(() => orderEditor(plan, key), (next) => withOrder(plan, order.with(position, next.key), next.limit)),
    removed: withOrder(plan, order.toSpliced(position, 1)),
  }));
}
