// The text of a page under a dev server, which an edit replaces while the page stays open.
import { register } from './browser-api.js';
import { edits } from './edits.js';
import { importedChunks } from './page-chunks.js';
import type { PageText } from './page-text.js';

/** Every load that the page has asked for, so that the next text can load the same before it takes over. */
const loads = new Map<string, Parameters<PageText['load']>>();
let newest: PageText | undefined;

const withLoadsRemembered = (text: PageText): PageText => ({
  getBundle: (...call) => text.getBundle(...call),
  family: (baseName) => text.family(baseName),
  baseNames: () => text.baseNames(),
  async load(...call) {
    await text.load(...call);
    loads.set(call.map(String).join(' '), call);
    // An edit may have replaced the text meanwhile.
    if (newest !== text) await newest!.load(...call);
  },
});

/** Registers a page's text, or replaces it after an edit. Only the code that localepack generates calls this. */
export async function registerEditable(...build: Parameters<typeof importedChunks>): Promise<void> {
  const text = (newest = importedChunks(...build));
  // The first text has no loads to repeat, and so is registered before this function returns.
  for (const call of loads.values()) await text.load(...call);
  if (text !== newest) return;
  register(withLoadsRemembered(text));
  for (const listener of [...(edits.listeners ??= new Set())]) listener();
}

/** Whether the page has a binding, which shows an edit with no reload. */
export const showsEdits = (): boolean => Boolean(edits.listeners?.size);
