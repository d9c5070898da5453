/** @import { Catalog } from '../catalog.js' */
/** @import { Interpretation } from '../wire.js' */
/** @import { Answer } from './results.js' */
import { run } from '../api.js';
import { html, scroller } from '../dom.js';
import { chips } from '../explore/chips.js';
import { age } from '../format.js';
import { icon } from '../icons.js';
import { caution, messageOf } from '../notices.js';
import { copyButton, exportButton } from './actions.js';
import { warningsOf } from './doubts.js';
import { joinDrawing } from './join.js';
import { gist, rowsPanel } from './rows.js';
import { sqlPanel } from './sql.js';
import { tabs } from './tabs.js';
import { whyPanel } from './why.js';
import { correctedNetwork, joinPath, understoodWords } from './words.js';

/** One interpretation as a card. Its body is made when it is first opened. */
export class Reading {
  #header;
  #body;
  #fillBody;

  /**
   * @param {Interpretation} interpretation
   * @param {Catalog} catalog
   * @param {{ rank: number, answer: Answer, toggle: () => void }} [found] Its place, from 0, among the readings of a query.
   *   A plan that was run has none, and is always open.
   */
  constructor(interpretation, catalog, found) {
    const id = `reading-${(found?.rank ?? 0) + 1}`;
    const { description, network, ignoredWords, looser, warnings = [] } = interpretation;
    const total = html('span', { class: 'total' }, gist(interpretation, catalog));
    const flag = looser ? 'looser' : warnings.length > 0 && 'warning';
    const title = [html('span', { class: 'sentence' }, html('span', {}, description), joinPath(network, ignoredWords)),
      flag && html('span', { class: 'flag' }, flag), total];
    this.description = description;
    this.#header = found
      ? html('button', { class: 'title', type: 'button', 'aria-expanded': 'false', 'aria-controls': id, click: found.toggle },
        html('span', { class: 'rank' }, String(found.rank + 1)), title, icon('chevron'))
      : html('span', { class: 'title' }, title);
    this.#body = html('div', { id, hidden: true });
    this.#fillBody = () => this.#body.append(...body(interpretation, id, catalog, total, found?.answer));
    this.element = html('li', { class: found ? 'reading' : 'reading alone' }, html('h2', {}, this.#header), this.#body);
    this.setOpen(!found);
  }

  get isOpen() {
    return !this.#body.hidden;
  }

  /** @param {boolean} open */
  setOpen(open) {
    if (open && !this.#body.hasChildNodes()) {
      this.#fillBody();
    }
    this.#body.hidden = !open;
    this.element.classList.toggle('open', open);
    this.#header.ariaExpanded &&= String(open);
  }
}

/**
 * @param {Interpretation} interpretation
 * @param {string} id
 * @param {Catalog} catalog
 * @param {HTMLElement} total
 * @param {Answer | undefined} answer
 */
function body(interpretation, id, catalog, total, answer) {
  const request = { source: catalog.source, query: answer?.request.query ?? interpretation.description };
  const network = correctedNetwork(interpretation);
  const outcome = html('div', { class: 'outcome', role: 'status' });
  const { list, panels } = tabs(id, {
    Rows: () => answerPanel(interpretation, catalog, total),
    SQL: () => sqlPanel(interpretation),
    ...(answer && { 'Why this answer': () => whyPanel(interpretation, answer) }),
  });
  return [
    ...warningsOf(interpretation),
    html('div', { class: 'meaning' },
      answer && understoodWords(network, interpretation),
      answer && network.nodes.length > 1 && scroller('The join', joinDrawing(network)),
      chips(interpretation.plan, catalog)),
    html('div', { class: 'toolbar' }, list,
      html('div', { class: 'actions' }, copyButton(interpretation.sql, outcome), exportButton(interpretation, request, outcome))),
    outcome,
    ...panels,
  ];
}

/**
 * Shows the rows. It runs the plan if the search did not, and again if the user asks for the database's own figures.
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 * @param {HTMLElement} total
 */
function answerPanel(interpretation, catalog, total) {
  const panel = html('div', { tabindex: -1 });

  /** @param {Interpretation} ran */
  function show(ran) {
    function click() {
      panel.focus({ preventScroll: true });
      ask(true);
    }
    total.textContent = gist(ran, catalog);
    panel.replaceChildren(rowsPanel(ran, catalog), ran.asOf
      ? html('p', { class: 'as-of' }, `Worked out from the index that was built ${age(ran.asOf)}. `,
        html('button', { class: 'link', type: 'button', click }, 'Ask the database now'))
      : '');
  }

  /** @param {true} [fresh] */
  function ask(fresh) {
    panel.replaceChildren(html('p', { class: 'paging' }, 'Asking the database…'));
    run({ source: catalog.source, plan: interpretation.plan, fresh })
      .then(show, (error) => panel.replaceChildren(caution(messageOf(error))));
  }

  if (interpretation.rowsUnavailable?.reason === 'ERROR_REASON_NOT_RUN') {
    ask();
  } else {
    show(interpretation);
  }
  return panel;
}
