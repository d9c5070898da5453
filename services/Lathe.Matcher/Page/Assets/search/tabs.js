import { html } from '../dom.js';

/** The tab last chosen stays chosen from one reading to the next, so that one can watch the SQL change as one types. */
let preferred = 0;

/**
 * @param {string} id Makes the elements' ids unique.
 * @param {Record<string, () => Node>} contents By the tab's name. Each is called when its tab is first shown.
 */
export function tabs(id, contents) {
  const parts = Object.entries(contents).map(([name, content], position) => {
    const [tabId, panelId] = [`${id}-tab-${position}`, `${id}-panel-${position}`];
    const click = () => select(position);
    return {
      content,
      tab: html('button', { type: 'button', role: 'tab', id: tabId, 'aria-controls': panelId, click }, name),
      panel: html('div', { role: 'tabpanel', id: panelId, 'aria-labelledby': tabId }),
    };
  });

  /** @param {number} chosen */
  function select(chosen) {
    preferred = chosen;
    parts.forEach(({ content, tab, panel }, position) => {
      tab.ariaSelected = String(position === chosen);
      tab.tabIndex = position === chosen ? 0 : -1;
      panel.hidden = position !== chosen;
      if (position === chosen && !panel.hasChildNodes()) {
        panel.append(content());
      }
    });
  }

  const list = html('div', { role: 'tablist', 'aria-label': 'Parts of the reading' }, parts.map(({ tab }) => tab));
  list.addEventListener('keydown', (event) => {
    const step = { ArrowRight: 1, ArrowLeft: parts.length - 1 }[event.key];
    if (step) {
      select((parts.findIndex(({ tab }) => tab === event.target) + step) % parts.length);
      parts[preferred]?.tab.focus();
    }
  });
  select(preferred < parts.length ? preferred : 0);
  return { list, panels: parts.map(({ panel }) => panel) };
}
