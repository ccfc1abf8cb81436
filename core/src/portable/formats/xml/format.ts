import type { TextFormat } from '../format.js';
import { xmlReader } from './reader.js';

/** Java's properties XML. The parser reads no DTD, so it fetches nothing and knows only XML's five entities. */
export const xml: TextFormat<'xml'> = {
  name: 'xml',
  extensions: ['xml'],
  recognise: ({ ascii }) => (rootElementOf(ascii()) ?? 'properties') === 'properties',
  get reader() {
    return xmlReader;
  },
  isSelfClosing: true,
  hasOnlyTexts: true,
  isJavas: true,
};

const rootElementOf = (text: string): string | undefined =>
  /<([a-z][\w:.-]*)/i.exec(text.replace(/<!--[^]*?-->/g, ''))?.[1];
