// The schema view: a list of tables that can be filtered, beside their map or the one in focus.

/** @import { DescribeSourceResponse, Source } from '../wire.js' */
import { go, linkTo } from '../address.js';
import { describeSource } from '../api.js';
import { announce, html } from '../dom.js';
import { compact, count } from '../format.js';
import { emptyState } from '../notices.js';
import { focusOn } from './focus.js';
import { matching, schemaGraph } from './graph.js';
import { overview } from './overview.js';
import { decisions, figures } from './report.js';

// The view is reused while it stays on the page, so that going from table to table keeps the filter and the list's place.
/** @type {{ of: string, view: SchemaView } | undefined} */
let shown;

/**
 * @param {Source} source
 * @param {string} table The one in focus, if any.
 * @param {AbortSignal} signal
 */
export async function schemaView(source, table, signal) {
  const of = `${source.name} ${source.indexVersion}`;
  if (shown?.of !== of || !shown.view.element.isConnected) {
    shown = { of, view: new SchemaView(await describeSource(source.name, signal)) };
  }
  shown.view.focus(table);
  return shown.view.element;
}

class SchemaView {
  #filter = html('input', { class: 'field', type: 'search', placeholder: 'Filter tables', 'aria-label': 'Filter tables' });
  #list = html('ul');
  #stage = html('div', { class: 'stage panel' });
  #table = '';
  #vertices;

  /** @param {DescribeSourceResponse} description */
  constructor(description) {
    this.#vertices = schemaGraph(description);
    const keys = this.#vertices.flatMap((vertex) => vertex.outgoing);
    this.element = html('div', { class: 'schema' },
      figures(description.source, keys),
      html('div', { class: 'explorer' },
        html('nav', { class: 'panel', 'aria-label': 'Tables' }, this.#filter, this.#list), this.#stage),
      decisions(keys, description.skipped ?? [], description.definitions ?? []));

    this.#showList();
    this.#filter.addEventListener('input', () => {
      this.#showList();
      announce(count(this.#list.childElementCount, 'table'));
      go(linkTo({ table: '' }));
    });
    // The map is laid out for the stage's size, which is known only once it is on the page.
    new ResizeObserver(() => this.#table || this.#showMap()).observe(this.#stage);
  }

  /** @param {string} name */
  focus(name) {
    const vertex = this.#vertices.find((candidate) => candidate.name === name);
    const hadFocus = this.#stage.contains(document.activeElement);
    this.#table = vertex?.name ?? '';
    for (const link of this.#list.querySelectorAll('a')) {
      link.ariaCurrent = link.title === this.#table ? 'true' : null;
    }
    if (vertex) {
      this.#stage.replaceChildren(focusOn(vertex));
      this.#stage.scrollTop = 0;
      this.#stage.scrollIntoView({ block: 'nearest' });
      announce(`Table ${name}`);
    } else {
      this.#showMap();
    }
    if (hadFocus) {
      (this.#stage.querySelector('h2') ?? this.#list.querySelector('a'))?.focus({ preventScroll: true });
    }
  }

  #showList() {
    this.#list.replaceChildren(...matching(this.#vertices, this.#filter.value).map(({ name, table }) => html('li', {},
      html('a', { href: linkTo({ table: name }), title: name },
        html('span', {}, name), ' ', html('small', {}, compact(table.rowCount), html('span', { class: 'unseen' }, ' rows'))))));
  }

  #showMap() {
    const chosen = matching(this.#vertices, this.#filter.value);
    const { clientWidth: width, clientHeight: height } = this.#stage;
    if (width > 0) {
      this.#stage.replaceChildren(chosen.length > 0 ? overview(chosen, { width, height }) : emptyState('table', 'No such table'));
    }
  }
}
