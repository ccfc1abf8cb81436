// Which translations `sync --accept` means.
import type { Ground } from '../../node/packages/grounds.js';
import { remembered } from '../../portable/base/values.js';
import { closestLocales } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import { UsageFailure } from '../output/failure.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { entriesOf, languageOf } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import { idOfPlace, type KeyPlace } from '../texts/file-links.js';
import { Originals } from '../texts/originals.js';

export type AcceptTest = (translation: Translation, ground: Ground) => boolean;

export interface AcceptOptions {
  /** Keys whose translations are right for the source text as it is now. `cart:title` names a bundle. `true` is all keys. */
  accept?: string[] | true;
  /** Accept only the translations into these locales. */
  locale?: Locale[];
}

/** Fails for a key or a locale that nothing translates, since a slip of the hand must not pass for a decision. */
export function acceptedAmong(all: Translation[], owner: string, { accept, locale }: AcceptOptions): AcceptTest {
  if (locale && !accept) throw new UsageFailure('--locale says whose translations to accept. Add --accept.');
  const locales = locale?.map((each) => servingLocale(each, all, owner));
  const isMeant = ({ file }: Translation): boolean => !locales || locales.some((each) => each.equals(file.locale));
  if (!Array.isArray(accept)) return (translation) => Boolean(accept) && isMeant(translation);

  const keysByBundle = new Map<BundleFile, Set<string>>();
  for (const { file, source } of all.filter(isMeant)) {
    const keys = remembered(keysByBundle, source, () => new Set());
    for (const { key } of entriesOf(file)) keys.add(key).add(Originals.of(source).messageOf(key));
  }
  const accepted = new Set(
    accept.flatMap((written) => {
      const places = placesNamed(written, keysByBundle);
      if (places.length) return places.map(idOfPlace);
      const where = locales ? ` into ${locales.join(' or ')}` : '';
      throw new UsageFailure(`${owner} has no translation${where} with the key ${written}.`);
    }),
  );
  return (translation, { message, texts }) =>
    isMeant(translation) &&
    [message, ...texts.map(({ key }) => key)].some((key) => accepted.has(`${translation.source.name}\0${key}`));
}

/** A key may have a colon of its own, so only a name that is no key is read as a bundle and a key. */
function placesNamed(written: string, keysByBundle: Map<BundleFile, Set<string>>): KeyPlace[] {
  const placesOf = (key: string, isMeant: (baseName: string) => boolean): KeyPlace[] =>
    [...keysByBundle].flatMap(([{ name }, keys]) => (keys.has(key) && isMeant(name) ? { baseName: name, key } : []));
  const asKey = placesOf(written, () => true);
  const colon = written.indexOf(':');
  if (asKey.length || colon < 0) return asKey;
  const [bundle, key] = [written.slice(0, colon), written.slice(colon + 1)];
  const exact = placesOf(key, (name) => name === bundle);
  return exact.length ? exact : placesOf(key, (name) => name.endsWith(`.${bundle.replaceAll('/', '.')}`));
}

/** `de` means the file that German readers get, which may be that of `de-DE`. */
function servingLocale(asked: Locale, all: Translation[], owner: string): Locale {
  const files = all.map(({ file }) => file);
  const [closest] = closestLocales(asked, files.map(languageOf));
  const found =
    files.find((file) => file.locale.equals(asked)) ?? files.find((file) => closest?.equals(languageOf(file)));
  if (found) return found.locale;
  throw new UsageFailure(`${owner} has no translation into ${asked}. It has ${localesOf(files).join(', ')}.`);
}
