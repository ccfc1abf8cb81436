// Which keys make a message. The loader, the builds and the tools all ask here.
import { groupBy, once } from '../base/values.js';
import { listKeyOf } from './syntax/implied.js';
import { messageKeyOf } from './syntax/messages.js';
import { valueOfMessage } from './syntax/parse.js';
import type { Grammar, Texts } from './syntax/syntax.js';

/** Where a key of a translation stands in the source. */
export interface Belonging {
  /** The key that a program calls: `files` for `files_few`. */
  message: string;
  /** What it is a translation of: `files_other` for `files_few`, and `left` for `left_female`. */
  sourceKey: string;
  /** Only a call with a context or with `ordinal` reaches it, and the source has no such variant. */
  isVariant: boolean;
}

/** In any syntax, a program may choose among such keys itself, by the plural category of a count. */
const CATEGORY_KEY = /^(?<start>.+[._#])(?:zero|one|two|few|many|other)$/s;

const otherFormOf = (key: string): string | undefined => {
  const start = CATEGORY_KEY.exec(key)?.groups?.start;
  return start && `${start}other`;
};

/**
 * The messages of a source file. A message is a source key with every key that a call for it can reach: its plural
 * forms, its variants, and the items of its list. A translation may have forms and variants that the source lacks.
 */
export class SourceMessages {
  /** The source's keys of each message that is a plural of several keys. */
  readonly #plurals = new Map<string, string[]>();
  /** The message of each of those keys. */
  readonly #messages = new Map<string, string>();

  constructor(
    readonly syntax: Grammar,
    readonly texts: Texts,
    keys: string[],
  ) {
    const { forms } = syntax;
    const endingsOf = once(() => groupBy(keys, (key) => key.replace(/(?<=[._])[^._]*$/, '')));
    // Beside `type_cash`, a lone `type_other` that shows no count is one more kind of type.
    const isOnlyWord = (stem: string, [only, ...others]: string[]): boolean =>
      !others.length &&
      !this.#has(stem) &&
      !/\bcount\b|%d/.test(String(texts.get(only!))) &&
      endingsOf().get(only!.slice(0, stem.length + 1))!.length > 1;
    for (const [stem, own] of forms ? groupBy(keys, forms.messageOf) : []) {
      if (stem !== undefined && forms?.generalKeysOf(stem).some(this.#has) && !isOnlyWord(stem, own))
        this.#addPlural(stem, [...own, stem].filter(this.#has));
    }
    for (const [other, own] of groupBy(keys, otherFormOf)) {
      if (other === undefined || own.length < 2 || !this.#has(other) || this.#messages.has(other)) continue;
      const stem = other.slice(0, -'.other'.length);
      this.#addPlural(this.#has(stem) || this.#plurals.has(stem) ? other : stem, own);
    }
  }

  readonly #has = (key: string): boolean => this.texts.get(key) !== undefined;

  #addPlural(message: string, keys: string[]): void {
    this.#plurals.set(message, keys);
    for (const key of keys) this.#messages.set(key, message);
  }

  isPlural(message: string): boolean {
    return this.#plurals.has(message);
  }

  /** The keys that the source has for a message. */
  keysOf(message: string): string[] {
    return this.#plurals.get(message) ?? [message];
  }

  /** The source's value for a `sourceKey`, which may lead into a list. */
  valueOf(sourceKey: string): unknown {
    return valueOfMessage(this.syntax, this.texts, sourceKey);
  }

  /** The message that a key is a part of, or `undefined` if it is a part of none. */
  belongingOf(key: string): Belonging | undefined {
    const form = this.#asForm(key) ?? this.#asItem(key);
    const { variants } = this.syntax;
    if (form || !variants) return form;
    // A context may have underscores of its own, so `s_in_progress` is a variant of `s_in`, or else of `s`.
    for (let base = variants.baseOf(messageKeyOf(this.syntax, key)); base; base = variants.baseOf(base)) {
      const found = this.#asForm(base);
      if (found) return { ...found, isVariant: true };
    }
    return undefined;
  }

  /** A form that only some languages have is a translation of the source's most general one. */
  #asForm(key: string): Belonging | undefined {
    const sourceKey = this.#has(key) ? key : this.#relativesOf(key).find(this.#has);
    if (sourceKey === undefined) return undefined;
    return { message: this.#messages.get(sourceKey) ?? sourceKey, sourceKey, isVariant: false };
  }

  #relativesOf(key: string): string[] {
    const { forms } = this.syntax;
    const stem = forms?.messageOf(key);
    const ofStem = forms && stem !== undefined ? [...forms.generalKeysOf(stem), stem] : [];
    return [...ofStem, ...(forms?.generalKeysOf(key) ?? []), otherFormOf(key) ?? key];
  }

  /** A translation may give `steps.0` as a key of its own, where the source has the list `steps`. */
  #asItem(key: string): Belonging | undefined {
    const list = this.syntax.readsListItems ? listKeyOf(this.texts, key) : undefined;
    if (list === undefined || this.valueOf(key) === undefined) return undefined;
    return { message: list, sourceKey: key, isVariant: false };
  }
}
