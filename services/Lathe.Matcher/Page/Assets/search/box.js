// The search box: it searches as you type, and its keys reach the completions and the readings.

import { currentAddress, go, linkTo } from '../address.js';
import { byId } from '../dom.js';
import { Completions } from './completions.js';
import { openReading, stepReading } from './results.js';

/** Long enough to skip the keystrokes of a burst, and too short to notice. */
const PAUSE_MS = 70;
const input = byId('query', HTMLInputElement);
const completions = new Completions(input, (query) => {
  input.value = `${query} `;
  submit();
});

/** @type {number | undefined} */
let pause;

export function setUpSearchBox() {
  input.addEventListener('input', () => {
    completions.expire();
    clearTimeout(pause);
    pause = window.setTimeout(searchAsTyped, PAUSE_MS);
  });
  input.addEventListener('blur', () => completions.close());
  input.addEventListener('keydown', (event) => handle(event, keyInBox));
  addEventListener('keydown', (event) => {
    const typing = event.target instanceof Element && event.target.matches('input:not([type=radio]), select, dialog *');
    if (!typing && currentAddress().view !== 'schema') {
      handle(event, keyOnPage);
    }
  });
  byId('search', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
  input.focus();
}

/** @param {string} query */
export function showQuery(query) {
  // During the pause after a keystroke, the text in the box is newer than the address.
  if (pause === undefined && input.value !== query) {
    input.value = query;
    completions.close();
  }
}

function searchAsTyped() {
  pause = undefined;
  go(linkTo({ q: input.value }), { draft: true });
  void completions.offer(byId('source', HTMLSelectElement).value, input.value);
}

function submit() {
  clearTimeout(pause);
  pause = undefined;
  completions.close();
  go(linkTo({ q: input.value }));
}

/**
 * @param {KeyboardEvent} event
 * @param {(event: KeyboardEvent) => boolean} act Says whether it used the key.
 */
function handle(event, act) {
  if (!(event.isComposing || event.ctrlKey || event.metaKey || event.altKey) && act(event)) {
    event.preventDefault();
  }
}

/** @param {KeyboardEvent} event */
function keyInBox({ key, shiftKey }) {
  if (shiftKey) {
    return false;
  }
  if (key === 'ArrowDown' || key === 'ArrowUp') {
    return stepReading(key === 'ArrowDown' ? 1 : -1);
  }
  return completions.press(key);
}

/** @param {KeyboardEvent} event */
function keyOnPage({ key }) {
  if (key === '/') {
    input.focus();
    input.select();
    return true;
  }
  return /^[1-9]$/.test(key) && openReading(Number(key) - 1);
}
