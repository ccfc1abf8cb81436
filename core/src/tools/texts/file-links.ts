import { siblingName } from '../../portable/base/nesting.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { partsOf } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { isLink, type Link } from '../../portable/message/tree.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOrNone } from '../project/contents.js';
import type { Sources } from '../project/source-text.js';
import { ANY } from './shape-set.js';

/** The links in a value, which may be a list of texts. */
export function linksOf(value: unknown, syntax: Syntax): Link[] {
  const { linkMark } = syntax;
  if (!linkMark || (typeof value === 'string' && !value.includes(linkMark))) return [];
  return textsIn(value)
    .flatMap((text) => (text.includes(linkMark) && partsOf(text, syntax)) || [])
    .filter(isLink);
}

export function linksIn(file: BundleFile): Link[] {
  const syntax = syntaxOfFile(file);
  return syntax.linkMark ? entriesOrNone(file).flatMap(({ value }) => linksOf(value, syntax)) : [];
}

/** The key of a link, with `ANY` in the place of each argument. */
export const shapeOfLink = ({ key }: Link): string =>
  key.map((part) => (part.type === 'text' ? part.value : ANY)).join('');

/** A key of one of a consumer's bundles. */
export interface KeyPlace {
  baseName: string;
  key: string;
}

/** Where a link's key may lead from a bundle: into that bundle, or else into the one that it names, as `common:brand` does. */
export function placesOfKey(key: string, baseName: string, { hasNamespaces }: Syntax, sources: Sources): KeyPlace[] {
  const colon = hasNamespaces ? key.indexOf(':') : -1;
  if (colon <= 0) return [{ baseName, key }];
  const namespace = key.slice(0, colon);
  const named = siblingName(baseName, namespace);
  // Where each language is one file, i18next calls that file's namespace `translation`.
  const other = namespace === 'translation' && !sources.has(named) ? baseName : named;
  const others = namespace.includes(ANY) ? [...sources.keys()] : [other];
  return [{ baseName, key }, ...others.map((each) => ({ baseName: each, key: key.slice(colon + 1) }))];
}

/** Every place that some links of a bundle may lead to. A key may have `ANY` in it. */
export const placesLinkedFrom = (links: Link[], baseName: string, syntax: Syntax, sources: Sources): KeyPlace[] =>
  links.flatMap((link) => placesOfKey(shapeOfLink(link), baseName, syntax, sources));

export const idOfPlace = ({ baseName, key }: KeyPlace): string => `${baseName}\0${key}`;
