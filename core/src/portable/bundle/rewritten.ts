import { MAX_LIST_DEPTH } from '../base/limits.js';
import { isPlainObject, remembered } from '../base/values.js';
import type { Syntax, TextRules } from '../message/syntax/syntax.js';
import { TermFinder, type TermMatch, withReplacements } from '../message/terms/finder.js';
import type { AppliedTerm, Table } from './layer.js';
import { viewOf } from './views.js';

/** What is found of some words in the values of tables. Each text is searched once, whichever tenant reads it first. */
export class SharedFinder {
  readonly #finder: TermFinder;
  readonly #found = new WeakMap<object, Map<string, TermMatch[]>>();

  constructor(words: Iterable<string>) {
    this.#finder = new TermFinder(words);
  }

  /** @param owner What the text belongs to. The result is kept for as long as that lives. */
  find(owner: object, text: string, syntax: Syntax | undefined): TermMatch[] {
    if (!syntax) return this.#finder.find(text, syntax);
    return remembered(
      remembered(this.#found, owner, () => new Map()),
      text,
      () => {
        const matches = this.#finder.find(text, syntax);
        return matches.length ? matches : NONE;
      },
    );
  }
}

const NONE: TermMatch[] = [];

/** The texts in a value. A list has many. */
export function textsIn(value: unknown, depth = MAX_LIST_DEPTH): string[] {
  if (typeof value === 'string') return [value];
  const isContainer = Array.isArray(value) || (depth < MAX_LIST_DEPTH && isPlainObject(value));
  return isContainer && depth > 0 ? Object.values(value as object).flatMap((item) => textsIn(item, depth - 1)) : [];
}

/** A view of a table in which some terms have replaced their words. It holds no text of its own. */
export function rewrittenTable(
  table: Table,
  terms: ReadonlyMap<string, AppliedTerm>,
  find: (text: string, syntax: Syntax | undefined) => TermMatch[],
  syntax: Syntax,
  rules: TextRules | undefined,
): Table {
  // The texts in a list have a syntax only where they can be formatted.
  const itemSyntax = syntax.readsListItems || rules?.pluralRule ? syntax : undefined;
  const rewrite = (text: string, textSyntax?: Syntax): string => {
    const matches = find(text, textSyntax);
    return matches.length ? withReplacements(text, matches, (word) => terms.get(word)!.to, textSyntax) : text;
  };
  const rewriteItem = (item: unknown): unknown => {
    if (typeof item === 'string') return rewrite(item, itemSyntax);
    if (Array.isArray(item)) return item.map(rewriteItem);
    return isPlainObject(item)
      ? Object.fromEntries(Object.entries(item).map(([name, each]) => [name, rewriteItem(each)]))
      : item;
  };
  const termsOf = (key: string): AppliedTerm[] => {
    const value = table.get(key);
    const matches =
      typeof value === 'string' ? find(value, syntax) : textsIn(value).flatMap((text) => find(text, itemSyntax));
    return [...new Set(matches.map(({ word }) => terms.get(word)!))];
  };
  return {
    ...viewOf(table, (key) => table.get(key)),
    get(key) {
      const value = table.get(key);
      if (typeof value === 'string') return rewrite(value, syntax);
      return termsOf(key).length ? rewriteItem(value) : value;
    },
    terms: termsOf,
  };
}
