// Follows the links of messages without formatting them, for the checks and the types.
import { MAX_LINKS } from '../../portable/base/limits.js';
import { siblingName } from '../../portable/base/nesting.js';
import { once, remembered } from '../../portable/base/values.js';
import { messageKeyOf, tryParseMessage } from '../../portable/message/syntax/messages.js';
import type { Syntax, Texts } from '../../portable/message/syntax/syntax.js';
import { allParts, isArgument, isLink, keyOfLink, type Link, type Part } from '../../portable/message/tree.js';

/** The texts of one file. */
export interface KeyedTexts {
  syntax: Syntax;
  texts: Texts;
  keys: Iterable<string>;
}

/** A message that a link leads to. There is one such object for each message. */
export interface Linked {
  bundle: LinkedTexts;
  key: string;
  parts: Part[];
}

/** The messages that links can reach in one bundle. */
export class LinkedTexts {
  readonly #layers: KeyedTexts[];
  readonly #sibling: (simpleName: string) => LinkedTexts | undefined;
  readonly #messages = new Map<string, Linked | null>();
  /** The keys that have variants. A call with a context finds those, though the key itself may have no text. */
  readonly #bases = once(
    () =>
      new Set(
        this.#layers.flatMap(({ syntax, keys }) =>
          Array.from(keys, (key) => syntax.variants?.baseOf(messageKeyOf(syntax, key))),
        ),
      ),
  );

  /** @param layers Winner first. */
  constructor(layers: KeyedTexts[], sibling: (simpleName: string) => LinkedTexts | undefined) {
    this.#layers = layers;
    this.#sibling = sibling;
  }

  message(key: string): Linked | undefined {
    const find = (): Linked | null => {
      for (const { syntax, texts } of this.#layers) {
        // A text that does not parse is there all the same, and is reported where it stands.
        const message = tryParseMessage(syntax, texts, key) ?? (typeof texts.get(key) === 'string' ? [] : undefined);
        if (message) return { bundle: this, key, parts: allParts(message) };
      }
      return this.#bases().has(key) ? { bundle: this, key, parts: [] } : null;
    };
    return remembered(this.#messages, key, find) ?? undefined;
  }

  /** What a link leads to. It is `undefined` for a dead link, and for one whose key is made from an argument. */
  follow(link: Link): Linked | undefined {
    const key = keyOfLink(link);
    if (key === undefined) return undefined;
    const colon = link.takesNamespace ? key.indexOf(':') : -1;
    const inOther = (): Linked | undefined => {
      const namespace = key.slice(0, colon);
      const other = this.#sibling(namespace) ?? (namespace === 'translation' ? this : undefined);
      return other?.message(key.slice(colon + 1));
    };
    return this.message(key) ?? (colon > 0 ? inOther() : undefined);
  }

  /** The arguments that some parts need through their links, less those that the links themselves pass. */
  argumentsBehind(parts: Part[]): Part[] {
    const seen = new Set<Linked>();
    const visit = (bundle: LinkedTexts, within: Part[]): Part[] =>
      within.filter(isLink).flatMap((link) => {
        const target = bundle.follow(link);
        if (!target || seen.has(target) || seen.size >= MAX_LINKS) return [];
        seen.add(target);
        const passed = new Set(link.values?.map(({ as }) => as));
        const needed = [...target.parts, ...visit(target.bundle, target.parts)].filter(isArgument);
        return needed.filter(({ name }) => !passed.has(name.split('.')[0]!));
      });
    return visit(this, parts);
  }
}

/** Links the bundles of one consumer. `layersOf` gives the files of a base name, or none if there is no such bundle. */
export function linkedBundles(
  layersOf: (baseName: string) => KeyedTexts[],
): (baseName: string) => LinkedTexts | undefined {
  const made = new Map<string, LinkedTexts | null>();
  function bundleOf(baseName: string): LinkedTexts | undefined {
    const create = (): LinkedTexts | null => {
      const layers = layersOf(baseName);
      return layers.length
        ? new LinkedTexts(layers, (simpleName) => bundleOf(siblingName(baseName, simpleName)))
        : null;
    };
    return remembered(made, baseName, create) ?? undefined;
  }
  return bundleOf;
}
