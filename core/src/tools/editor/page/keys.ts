// The keyboard's shortcuts.
import { move } from './model/editing.js';
import { save } from './model/saving.js';
import { state, update } from './model/state.js';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const KEY_NAMES = IS_APPLE
  ? { command: '⌘', move: '⌥', insert: '⌃' }
  : { command: 'Ctrl', move: 'Alt', insert: 'Alt' };

/** An input method uses Enter and the arrows to choose among its candidates. Safari reports the last such key only by its code. */
export const isForInputMethod = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** The position of the code that a key inserts. On a Mac, Option and a digit type a character, and elsewhere AltGr does. */
export function codePositionOf(event: KeyboardEvent): number | undefined {
  const isHeld = IS_APPLE ? event.ctrlKey && !event.altKey : event.altKey && !event.ctrlKey;
  const digit = /^Digit([1-9])$/.exec(event.code)?.[1];
  return isHeld && digit && !event.shiftKey && !event.metaKey && !isForInputMethod(event)
    ? Number(digit) - 1
    : undefined;
}

function focusOn(selector: string): void {
  update({ showsText: false });
  requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
  document.querySelector<HTMLElement>(selector)?.focus();
}

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const { key, altKey, shiftKey } = event;
  const hasCommand = (event.ctrlKey || event.metaKey) && !altKey;
  const isTyping = (event.target as HTMLElement).matches('textarea, input');
  // A key that is held down would accept one stale text after another.
  if (key === 'Enter' && hasCommand) return event.repeat ? () => {} : save;
  if (altKey && !shiftKey && (key === 'ArrowDown' || key === 'ArrowUp'))
    return () => move(key === 'ArrowDown' ? 1 : -1);
  if ((hasCommand && event.code === 'KeyK') || (key === '/' && !isTyping)) return () => focusOn('[type=search]');
  if (key === 'Escape' && (event.target as HTMLElement).matches('textarea')) return () => focusOn('[role=listbox]');
  return undefined;
}

export function listenToKeys(): void {
  addEventListener('keydown', (event) => {
    const action = state.dialog || !state.list || isForInputMethod(event) ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
