/** @import { Suggestion } from '../wire.js' */
/** @import { IconName } from '../icons.js' */
import { suggest } from '../api.js';
import { byId, html } from '../dom.js';
import { icon } from '../icons.js';

/** Ways to end the last word. They lie in a row under the box, where they hide nothing of the answer. */
export class Completions {
  #list = byId('completions', HTMLElement);
  #request = new AbortController();
  /** @type {Suggestion[]} */
  #offered = [];
  #chosen = -1;
  #input;
  #take;

  /**
   * @param {HTMLInputElement} input
   * @param {(query: string) => void} take
   */
  constructor(input, take) {
    this.#input = input;
    this.#take = take;
    // A click must not take the focus from the box.
    this.#list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  /**
   * @param {string} source
   * @param {string} query
   */
  async offer(source, query) {
    this.expire();
    const { signal } = this.#request;
    // A fault is reported once, by the search that runs beside this.
    const found = query.trim() ? await suggest({ source, query }, signal).catch(() => []) : [];
    if (!signal.aborted) {
      const longer = found.filter((suggestion) => suggestion.query.toLowerCase() !== query.toLowerCase());
      this.#show(document.activeElement === this.#input ? longer : []);
    }
  }

  /** The text has changed. The row stays until the next arrives, so as not to flicker, but no key takes from it. */
  expire() {
    this.#request.abort();
    this.#request = new AbortController();
    this.#offered = [];
    this.#choose(-1);
  }

  close() {
    this.expire();
    this.#show([]);
  }

  /**
   * @param {string} key
   * @returns {boolean} Whether the key was used.
   */
  press(key) {
    const suggestion = this.#offered[Math.max(this.#chosen, 0)];
    if (!suggestion || this.#input.selectionStart !== this.#input.value.length) {
      return false;
    }
    if (key === 'Tab' || (key === 'Enter' && this.#chosen >= 0)) {
      this.#take(suggestion.query);
    } else if (key === 'ArrowRight') {
      this.#choose((this.#chosen + 1) % this.#offered.length);
    } else if (key === 'ArrowLeft' && this.#chosen >= 0) {
      this.#choose(this.#chosen - 1);
    } else if (key === 'Escape') {
      this.close();
    } else {
      return false;
    }
    return true;
  }

  /** @param {Suggestion[]} suggestions */
  #show(suggestions) {
    this.#offered = suggestions;
    this.#list.hidden = suggestions.length === 0;
    this.#input.ariaExpanded = String(suggestions.length > 0);
    this.#list.replaceChildren(...suggestions.map((suggestion, position) => {
      const [symbol, meaning] = describe(suggestion);
      const click = () => this.#take(suggestion.query);
      return html('div', { role: 'option', id: `completion-${position}`, click },
        icon(symbol), html('bdi', {}, suggestion.text), ' ', html('small', {}, meaning));
    }));
  }

  /** @param {number} position */
  #choose(position) {
    this.#chosen = position;
    const chosen = this.#list.children[position];
    for (const option of this.#list.children) {
      option.ariaSelected = String(option === chosen);
    }
    this.#input.setAttribute('aria-activedescendant', chosen?.id ?? '');
    chosen?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}

/**
 * @param {Suggestion} suggestion
 * @returns {[IconName, string]}
 */
function describe({ kind, table }) {
  switch (kind) {
    case 'SUGGESTION_KIND_TABLE':
      return ['table', 'table'];
    case 'SUGGESTION_KIND_COLUMN':
      return ['column', `column of ${table}`];
    case 'SUGGESTION_KIND_DEFINITION':
      return ['search', 'defined phrase'];
    default:
      return ['value', `in ${table}`];
  }
}
