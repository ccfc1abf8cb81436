// The page's own text. English is built in, and the server sends what a pack has for the reader's language.
import '../../../portable/features/all.js';

import english from '../../../../static/editor/text/en.json' with { type: 'json' };
import type { ResourceBundle } from '../../../portable/bundle/resource-bundle.js';
import { reviveBundle } from '../../../portable/bundle/revive.js';
import type { SerializedBundle } from '../../../portable/bundle/serialized.js';
import { intlTag } from '../../../portable/locale/locale.js';
import { conventionsOf } from '../../../portable/message/intl/conventions.js';
import type { Language } from '../protocol.js';
import { state } from './model/state.js';

export type WordKey = keyof typeof english;

let bundle: ResourceBundle = reviveBundle({
  baseName: 'localepack.Editor',
  locale: 'en',
  rootLocale: 'en',
  conventions: conventionsOf('en', {}).pinned(),
  layers: [{ locale: 'en', syntax: 'formatjs', entries: Object.entries(english) }],
});

export function takeWords(words: SerializedBundle): void {
  bundle = reviveBundle(words);
  document.documentElement.lang = readersTag();
  document.documentElement.dir = bundle.locale.direction;
}

/** Staff in a product are no translators, so some things have other words there, under the same key with `live.` before it. */
export function say(key: WordKey, values: Record<string, unknown> = {}): string {
  const inProduct = `live.${key}`;
  return bundle.format(state.project?.live && isWordKey(inProduct) ? inProduct : key, values);
}

export const isWordKey = (key: string): key is WordKey => Object.hasOwn(english, key);

export const readersTag = (): string => (bundle.locale.language ? intlTag(bundle.locale) : 'en');

export const numberText = (number: number): string => number.toLocaleString(readersTag());

export const timeText = (time: string): string =>
  new Date(time).toLocaleString(readersTag(), { dateStyle: 'medium', timeStyle: 'short' });

/** A language's name in the words of the page. */
export function nameOf({ tag }: Pick<Language, 'tag'>): string {
  try {
    return new Intl.DisplayNames(readersTag(), { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

/** A language's name for itself, as it begins a line. */
export const ownNameOf = ({ ownName, tag }: Language): string =>
  tag.startsWith('ka') ? ownName : ownName.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
