// Shows an edit in a page of Vite's dev server without a reload, if the page has a binding that can render it again.
import type { PageModules } from '../../tools/compile/chunk-modules.js';
import { INTERNAL_ENTRY } from '../../tools/output/generated.js';
import { quote } from '../../tools/output/literal.js';
import { SPECIFIERS } from './virtual-modules.js';

/** Vite's message for a reload, with the number of the edit that a page may load instead. */
export interface Reload {
  type: 'full-reload';
  localepackEdit?: number | undefined;
}

/**
 * The module `REGISTER` of such a page. The server tells every page to reload, since it cannot know which have a binding,
 * and some may not even import localepack. Vite skips a reload whose `path` is another page's, so a page with a binding
 * sets that, and loads the edit.
 *
 * A file that is saved with a fault makes that import fail. Vite then shows the error in its overlay, and the page waits
 * for the next edit. Vite closes its overlay only for updates of its own.
 */
export const editableRegister = (page: PageModules): string => `${page.editable(SPECIFIERS)}
import { showsEdits } from ${quote(INTERNAL_ENTRY)};
import.meta.hot?.on('vite:beforeFullReload', (reload) => {
  if (!reload.localepackEdit || !showsEdits()) return;
  reload.path = '/no-such-page.html';
  import(/* @vite-ignore */ import.meta.url.replace(/register[^/]*$/, 'edit/' + reload.localepackEdit)).then(
    ({ registered }) => {
      for (const overlay of document.querySelectorAll('vite-error-overlay')) overlay.close();
      registered.catch(() => location.reload());
    },
    (error) => console.error('[localepack] The page still has the text from before the edit.', error),
  );
});
`;
