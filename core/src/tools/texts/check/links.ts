import { MAX_NESTING } from '../../../portable/base/limits.js';
import { once } from '../../../portable/base/values.js';
import type { Link } from '../../../portable/message/tree.js';
import { type BundleFile, syntaxOfFile } from '../../project/bundle-file.js';
import { entriesOf, faultOf, textsOfFile } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import { linksIn } from '../file-links.js';
import { isLink, type KeyedTexts, keyOfLink, type Linked, linkedBundles, type LinkedTexts } from '../linked-texts.js';
import { at, error, type Finding, type Problem } from './problem.js';

const BUILT_IN_MODIFIERS = ['upper', 'lower', 'capitalize'];

const keyedTexts = (file: BundleFile): KeyedTexts => ({
  syntax: syntaxOfFile(file),
  texts: textsOfFile(file),
  keys: entriesOf(file).map(({ key }) => key),
});

/** What a file's links can reach: its own texts above its source's, and the source text of the consumer's other bundles. */
export function linkedTextsOf(file: BundleFile, source: BundleFile | undefined, sources: Sources): LinkedTexts {
  const filesOf = (name: string): (BundleFile | undefined)[] =>
    name === file.name ? [file, source] : [sources.get(name)];
  return linkedBundles((name) =>
    [...new Set(filesOf(name))].flatMap((each) => (each && !faultOf(each) ? keyedTexts(each) : [])),
  )(file.name)!;
}

/** Reports the links that lead nowhere or go round in a circle, and the modifiers that the source text does not have. */
export function checkLinks(file: BundleFile, source: BundleFile | undefined, linked: () => LinkedTexts): Problem[] {
  const syntax = syntaxOfFile(file);
  const { linkMark } = syntax;
  if (!linkMark) return [];
  const hasSource = source !== undefined && !faultOf(source);
  const cycles = new CycleFinder();
  const modifiers = once(
    () =>
      new Set([
        ...BUILT_IN_MODIFIERS,
        ...linksIn(source ?? file).flatMap(({ links }) => links.map(({ modifier }) => modifier)),
      ]),
  );

  function findingsFor(link: Link, key: string): Finding[] {
    const name = keyOfLink(link);
    const target = linked().follow(link);
    if (link.modifier && hasSource && !modifiers().has(link.modifier))
      return [
        error(
          'UNKNOWN_MODIFIER',
          `"${link.modifier}" is no modifier of the source text's; use ${BUILT_IN_MODIFIERS.join(', ')}`,
        ),
      ];
    if (!target) return name !== undefined && hasSource ? [deadLink(name, linked())] : [];
    const cycle = changesForm(link) ? undefined : cycles.from(target);
    return cycle ? [error('LINK_CYCLE', `Its links go round in a circle: ${[key, ...cycle].join(' → ')}`)] : [];
  }

  return linksIn(file).flatMap(({ key, line, links }) =>
    links.flatMap((link) => findingsFor(link, key)).map((finding) => at(finding, file.file, line, key)),
  );
}

function deadLink(key: string, linked: LinkedTexts): Finding {
  // In `@:terms.` and `@:terms을`, what follows the key is read as a part of it.
  const [start = ''] = /^[\w.-]*\w/.exec(key) ?? [];
  const advice = start !== key && linked.message(start) ? `; to end the key, write @:{'${start}'}` : '';
  return error('UNKNOWN_LINK', `It links to "${key}", which the bundle does not have${advice}`);
}

/** A link with a count or a context of its own may lead to another text of the same key, and end there. */
const changesForm = ({ values = [] }: Link): boolean => values.some(({ as }) => as === 'count' || as === 'context');

/** Finds circles of links. Each message is searched once. */
class CycleFinder {
  readonly #results = new Map<Linked, string[] | undefined>();
  readonly #path: Linked[] = [];

  /** The keys from a message on to the first that comes twice, or `undefined` if all of its links come to an end. */
  from(message: Linked): string[] | undefined {
    if (this.#path.includes(message)) return [message.key];
    if (this.#results.has(message) || this.#path.length > MAX_NESTING) return this.#results.get(message);
    this.#path.push(message);
    let rest: string[] | undefined;
    for (const link of message.parts.filter(isLink)) {
      const target = changesForm(link) ? undefined : message.bundle.follow(link);
      rest ??= target && this.from(target);
    }
    this.#path.pop();
    this.#results.set(message, rest && [message.key, ...rest].slice(0, MAX_NESTING));
    return this.#results.get(message);
  }
}
