import type { Format } from '../format.js';

const EXPORTS_BUNDLE = /ResourceBundle|(export\s+default|module\.exports\s*=)\s*\{/;

/** JavaScript whose default export is a bundle. Running a file takes Node, so node/spi/resource.ts does that. */
export const script: Format<'module'> = {
  name: 'module',
  extensions: ['js', 'mjs', 'cjs'],
  recognise: ({ isExpected, ascii }) => isExpected || EXPORTS_BUNDLE.test(ascii()),
  isSelfClosing: true,
  isGeneralPurpose: true,
};
