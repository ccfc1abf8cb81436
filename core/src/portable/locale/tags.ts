// The syntax of locales as people write them: BCP 47 tags, Java's suffixes and POSIX names.

export interface LocaleParts {
  language: string;
  script: string;
  country: string;
  /** If there are several variants, they are joined by `_`. */
  variant: string;
}

const LANGUAGE = '[a-z]{2,3}|[a-z]{5,8}';
const SCRIPT = '[a-z]{4}';
const COUNTRY = '[a-z]{2}|\\d{3}';
const SUBTAG = '[a-z\\d]{1,8}';

const WRITTEN = new RegExp(
  [
    `^(?<language>${LANGUAGE})?`,
    `(?:_(?<script>${SCRIPT}))?`,
    // Java leaves the country empty before a variant: `de__EURO`.
    `(?:_(?<country>${COUNTRY}|))?`,
    '(?<variants>(?:_[a-z\\d]{2,8})*)',
    `(?<extensions>_[a-z\\d](?:_${SUBTAG})+)?`,
    '(?:\\.(?<charset>\\w+))?',
    '(?:@(?<modifier>\\w+))?$',
  ].join(''),
  'i',
);
const ROOT_NAME = /^(c|posix|root)(\.[\w-]+)?$/i;
/** What gettext, Weblate and Transifex write after `@` for a script, in lower case. */
const SCRIPT_MODIFIERS = new Map(
  Object.entries({
    latin: 'Latn',
    latn: 'Latn',
    ijekavianlatin: 'Latn',
    iqtelif: 'Latn',
    cyrillic: 'Cyrl',
    cyrl: 'Cyrl',
    arabic: 'Arab',
    arab: 'Arab',
    devanagari: 'Deva',
  }),
);

/** Rewrites Android's ways to name a locale: `pt-rBR` becomes `pt-BR`, and `b+sr+Latn` becomes `sr-Latn`. */
export const withoutAndroidMarks = (name: string): string =>
  name
    .replace(/(?<=[a-z][-_])r(?=[A-Z]{2}(?![a-zA-Z]))/, '')
    .replace(/(?<![a-z])b\+([a-z]{2,3}(?:\+\w+)*)/, (_, tag: string) => tag.replaceAll('+', '-'));

const optional = (syntax: string): RegExp => new RegExp(`^(?:${syntax})?$`, 'i');
const PART_SYNTAX = {
  language: optional(LANGUAGE),
  script: optional(SCRIPT),
  country: optional(COUNTRY),
  variant: optional(`${SUBTAG}(?:_${SUBTAG})*`),
};

export const areValidParts = ({ language, script, country, variant }: LocaleParts): boolean =>
  PART_SYNTAX.language.test(language) &&
  PART_SYNTAX.script.test(script) &&
  PART_SYNTAX.country.test(country) &&
  PART_SYNTAX.variant.test(variant);

/** Splits a written locale into its parts, without changing their case. Returns `undefined` if it is not a locale. */
export function readTag(text: string): LocaleParts | undefined {
  // Most tags are this plain, and a program starts sooner if the full syntax is never compiled.
  const plain = /^([a-z]{2})(?:-([A-Z]{2}))?$/.exec(text);
  if (plain) return { language: plain[1]!, script: '', country: plain[2] ?? '', variant: '' };
  if (ROOT_NAME.test(text)) return { language: '', script: '', country: '', variant: '' };
  const groups = WRITTEN.exec(withoutAndroidMarks(text).replaceAll('-', '_'))?.groups;
  if (!groups) return undefined;
  const { language = '', script = '', country = '', variants = '', extensions = '', modifier = '' } = groups;
  // Private use is a variant too, with its `x`: `en-x-pirate`. Java's own mark for a variant is no part of that.
  const [, privateUse = '', ofJava] = /(_x(?:_lvariant(_.+)|_.+))/i.exec(extensions) ?? [];
  const inScript = SCRIPT_MODIFIERS.get(modifier.toLowerCase());
  return {
    language,
    script: inScript ?? script,
    country,
    variant:
      !inScript && isStandardVariant(modifier) ? modifier : (variants + (ofJava ?? privateUse.toLowerCase())).slice(1),
  };
}

const isStandardVariant = (variant: string): boolean => /^(\d[a-z\d]{3}|[a-z\d]{5,8})$/i.test(variant);

/**
 * Writes the BCP 47 tag. Java allows variants that BCP 47 does not. As in Java, the first such variant and all after it
 * are written as private use: `de__EURO` becomes `de-x-lvariant-EURO`.
 */
export function writeTag({ language, script, country, variant }: LocaleParts): string {
  const variants = variant ? variant.split('_') : [];
  const firstPrivate = variants.findIndex((each) => !isStandardVariant(each));
  if (firstPrivate >= 0 && !/^x_./.test(variants.slice(firstPrivate).join('_')))
    variants.splice(firstPrivate, 0, 'x-lvariant');
  return [language || 'und', script, country, ...variants].filter(Boolean).join('-');
}
