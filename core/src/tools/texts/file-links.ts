import { textsIn } from '../../portable/bundle/rewritten.js';
import { partsOf } from '../../portable/message/syntax/messages.js';
import type { Link } from '../../portable/message/tree.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, faultOf } from '../project/contents.js';
import { isLink } from './linked-texts.js';

/** The links of each entry that has some. */
export function linksIn(file: BundleFile): { key: string; line: number; links: Link[] }[] {
  const syntax = syntaxOfFile(file);
  return entriesOf(file).flatMap(({ key, line, value }) => {
    const texts = textsIn(value).filter((text) => syntax.linkMark && text.includes(syntax.linkMark));
    return texts.length
      ? { key, line, links: texts.flatMap((text) => partsOf(text, syntax) ?? []).filter(isLink) }
      : [];
  });
}

/** The keys that a file's texts link to, each with and without its namespace. `any` takes the place of an argument in a key. */
export function keysLinkedFrom(file: BundleFile, any: string): string[] {
  if (!syntaxOfFile(file).linkMark || faultOf(file)) return [];
  return linksIn(file)
    .flatMap(({ links }) => links)
    .map(({ key }) => key.map((part) => (part.type === 'text' ? part.value : any)).join(''))
    .flatMap((key) => [key, key.replace(/^[^:]+:/, '')]);
}
