/** @import { Interpretation } from '../wire.js' */
/** @import { Answer } from './results.js' */
import { html, scroller } from '../dom.js';
import { count } from '../format.js';
import { icon } from '../icons.js';
import { copyButton, exportButton } from './actions.js';
import { joinDrawing } from './join.js';
import { rowsPanel } from './rows.js';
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
   * @param {number} rank From 0.
   * @param {Answer} answer
   * @param {() => void} toggle
   */
  constructor(interpretation, rank, answer, toggle) {
    const id = `reading-${rank + 1}`;
    const { description, network, ignoredWords } = interpretation;
    this.description = description;
    this.#header = html('button', { type: 'button', 'aria-expanded': 'false', 'aria-controls': id, click: toggle },
      html('span', { class: 'rank' }, String(rank + 1)),
      html('span', { class: 'sentence' }, html('span', {}, description), joinPath(network, ignoredWords)),
      html('span', { class: 'total' }, rowTotal(interpretation)),
      icon('chevron'));
    this.#body = html('div', { id, hidden: true });
    this.#fillBody = () => this.#body.append(...body(interpretation, id, answer));
    this.element = html('li', { class: 'reading' }, html('h2', {}, this.#header), this.#body);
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
    this.#header.ariaExpanded = String(open);
  }
}

/** @param {Interpretation} interpretation */
export function rowTotal({ rowCount, rowCountIsLowerBound }) {
  return `${rowCountIsLowerBound ? 'at least ' : ''}${count(rowCount, 'row')}`;
}

/**
 * @param {Interpretation} interpretation
 * @param {string} id
 * @param {Answer} answer
 */
function body(interpretation, id, answer) {
  const { request } = answer;
  const network = correctedNetwork(interpretation);
  const outcome = html('div', { class: 'outcome', role: 'status' });
  const { list, panels } = tabs(id, {
    'Rows': () => rowsPanel(interpretation, request.source, rowTotal(interpretation)),
    'SQL': () => sqlPanel(interpretation),
    'Why this answer': () => whyPanel(interpretation, answer),
  });
  return [
    html('div', { class: 'meaning' },
      understoodWords(network, interpretation),
      network.nodes.length > 1 && scroller('The join', joinDrawing(network))),
    html('div', { class: 'toolbar' }, list,
      html('div', { class: 'actions' }, copyButton(interpretation.sql, outcome), exportButton(interpretation, request, outcome))),
    outcome,
    ...panels,
  ];
}
