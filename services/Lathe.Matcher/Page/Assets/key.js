// The caller's credential: asked for when the server wants one, and kept for the life of the tab.

import { refresh } from './address.js';
import { byId } from './dom.js';

const ITEM = 'lathe.key';
const dialog = byId('key-prompt', HTMLDialogElement);
const field = byId('key', HTMLInputElement);
const forget = byId('forget-key', HTMLButtonElement);

export function storedKey() {
  return sessionStorage.getItem(ITEM);
}

/** @param {{ refused: boolean }} why */
export function askForKey({ refused }) {
  byId('key-refused', HTMLElement).hidden = !refused;
  field.value = '';
  dialog.showModal();
}

export function setUpKeyPrompt() {
  forget.hidden = !storedKey();
  dialog.addEventListener('submit', () => {
    sessionStorage.setItem(ITEM, field.value.trim());
    forget.hidden = false;
    refresh();
  });
  forget.addEventListener('click', () => {
    sessionStorage.removeItem(ITEM);
    location.reload();
  });
}
