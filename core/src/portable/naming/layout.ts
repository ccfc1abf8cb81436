import { BoundedMap } from '../base/bounded-map.js';
import { isRoot, Locale } from '../locale/locale.js';
import { covers, qualifiedName, segmentsOf, serviceOf, simpleNameOf, soleName, toBundleName } from './base-names.js';
import { tagsOf } from './locale-in-name.js';

const PLACEHOLDERS = ['name', 'baseName', 'simpleName', 'locale', 'language', 'country'];

/** A bundle's path with dots for folders and no extension, in three parts around the locale. */
export interface Spelling {
  before: string;
  locale: string;
  after: string;
}

/** What a path has in the places of the template's placeholders. */
export type PathParts = Partial<Record<'name' | 'baseName' | 'simpleName' | 'locale' | 'language' | 'country', string>>;

/** Separators within a file's name, where a root file may go without the locale: `messages.json`. */
const DROPPED_LOCALE = /(?<=[^/])[._-]\{locale\}$/;

/** How a base name and a locale become a path, and a path becomes them again. The search and every tool share it. */
export class Layout {
  /** The template has `{locale}`, so the file of the `rootLocale` is the root. */
  readonly spellsLocale: boolean;
  /** The template has a name in it, so it can tell one base name or branding from another. */
  readonly spellsName: boolean;
  /** The only locales that have files, if the manifest lists them. */
  readonly locales: Locale[] | undefined;

  constructor(
    readonly template: string,
    readonly rootLocale: Locale,
    listed?: Locale[],
  ) {
    this.spellsLocale = template.includes('{locale}');
    this.spellsName = /\{(name|baseName|simpleName)\}/.test(template);
    this.locales =
      this.spellsLocale && listed?.some((each) => each.equals(rootLocale)) ? [Locale.ROOT, ...listed] : listed;
  }

  /**
   * The bundle name in a template without `{locale}`, where `usual` stands for `{name}`. It is `undefined` if the file
   * belongs to a less specific locale, as `fr/Messages` does for `fr-CA` in `{language}.{baseName}`.
   */
  bundleName(name: string, locale: Locale, usual = toBundleName(name, locale)): string | undefined {
    if (this.template === '{name}') return usual;
    if (!this.template.includes('{name}') && this.#sharesFile(locale)) return undefined;
    return fill(this.template, name, locale, usual);
  }

  /** For a template with `{locale}`: the ways in which a file may be named, best first. `-` and `_` are the same. */
  spellings(name: string, locale: Locale, usual = toBundleName(name, locale)): Spelling[] {
    const written = isRoot(locale) ? this.rootLocale : locale;
    const spell = (tag: string): Spelling => {
      const [before = '', ...rest] = this.template
        .split('{locale}')
        .map((part) => dotted(fill(part, name, written, usual)));
      return { before, locale: [tag, ...rest.slice(0, -1).map((part) => part + tag)].join(''), after: rest.at(-1)! };
    };
    const tagged = tagsOf(written).map(spell);
    if (!isRoot(locale) || !DROPPED_LOCALE.test(this.template)) return tagged;
    return [
      { before: dotted(fill(this.template.replace(DROPPED_LOCALE, ''), name, written, usual)), locale: '', after: '' },
      ...tagged,
    ];
  }

  /** Where a new file belongs, with `/` between its parts and no extension. */
  pathOf(name: string, locale: Locale, separator: '-' | '_' = '-'): string {
    if (!this.spellsLocale) return segmentsOf(this.bundleName(name, locale) ?? '').join('/');
    const written = isRoot(locale) ? this.rootLocale : locale;
    const slashed = (text: string): string => text.replaceAll('.', '/');
    const template = this.template.replaceAll('{locale}', String(written).replaceAll('-', separator));
    return fill(template, name, written, toBundleName(name, locale), slashed).replace(/\/+/g, '/').replace(/^\//, '');
  }

  /** Each way to read a path, given with dots and no extension. A name may itself hold the separator, so there can be several. */
  read(stem: string): PathParts[] {
    if (!this.spellsLocale) return partsIn(this.template, stem);
    const at = this.template.indexOf('{locale}');
    const [head, tail] = [this.template.slice(0, at), this.template.slice(at + '{locale}'.length)];
    const isBoundary = (index: number): boolean =>
      index === 0 || index === stem.length || /[._-]/.test(stem[index - 1]! + stem[index]!);
    const boundaries = Array.from({ length: stem.length + 1 }, (_, index) => index).filter(isBoundary);
    const tagged = boundaries.flatMap((start) =>
      partsIn(head, stem.slice(0, start)).flatMap((before) =>
        boundaries.toReversed().flatMap((end) => {
          const locale = stem.slice(start, end);
          return /^[^._-][^.]*$/.test(locale)
            ? partsIn(tail, stem.slice(end)).map((after) => ({ ...after, ...before, locale }))
            : [];
        }),
      ),
    );
    return DROPPED_LOCALE.test(this.template)
      ? [...tagged, ...partsIn(this.template.replace(DROPPED_LOCALE, ''), stem)]
      : tagged;
  }

  /**
   * Without `{name}`, a template cannot spell every part of a locale, so several candidates lead to one file. It belongs
   * to the least specific of them: among those that the manifest lists, if it lists any.
   */
  #sharesFile(locale: Locale): boolean {
    const spells = (part: 'language' | 'country'): boolean => this.template.includes(`{${part}}`);
    const parts = ['language', 'country'] as const;
    if (!this.locales)
      return Boolean(locale.script || locale.variant) || parts.some((part) => locale[part] && !spells(part));
    return this.locales.some(
      (each) => `${locale}`.startsWith(`${each}-`) && parts.filter(spells).every((part) => each[part] === locale[part]),
    );
  }
}

const dotted = (text: string): string => text.replace(/[/\\]/g, '.');

/** Fills in a template. An empty part drops out, together with the separator before it. */
function fill(
  template: string,
  baseName: string,
  locale: Locale,
  name: string,
  write = (text: string) => text,
): string {
  const { language, country } = locale;
  const values: Record<string, string> = { name, baseName, simpleName: simpleNameOf(baseName), language, country };
  return template.replace(/([_-]?)\{(\w+)\}/g, (_, separator: string, field: string) =>
    values[field] ? separator + write(values[field]) : '',
  );
}

const patterns = new BoundedMap<string, RegExp>(200);

function partsIn(template: string, text: string): PathParts[] {
  const match = (patterns.get(template) ?? patterns.set(template, patternOf(template))).exec(text);
  return match ? [{ ...match.groups }] : [];
}

const SHAPES: Record<string, string> = {
  name: '.+',
  baseName: '.+',
  simpleName: '[^.]+',
  locale: '[^.]+',
  language: '[a-z]{2,3}',
  country: '[A-Za-z]{2}|\\d{3}',
};

function patternOf(template: string): RegExp {
  const seen = new Set<string>();
  const source = dotted(template).replace(
    /([_-]?)\{(\w+)\}(\.?)|[^]/g,
    (text, before: string, field: string | undefined, after: string) => {
      if (!field) return text.replace(/\W/, '\\$&');
      const group = `(?${seen.has(field) ? ':' : `<${field}>`}${SHAPES[field]})`;
      seen.add(field);
      const dot = after ? '\\.' : '';
      if (field !== 'language' && field !== 'country') return before + group + dot;
      return before ? `(?:${before}${group})?${dot}` : `(?:${group}${dot})?`;
    },
  );
  return new RegExp(`^${source}$`);
}

/** The base name that the parts of a path stand for, in a package with these services. `{name}` is not read. */
export const nameIn = ({ baseName, simpleName }: PathParts, services: readonly string[]): string =>
  baseName ?? (simpleName ? qualifiedName(simpleName, services) : soleName(services));

/** Whether a text is a template that has only known placeholders, and stays inside its folder. */
export const isTemplate = (value: string): boolean =>
  value !== '' &&
  !/[{}]|\.\.|^[/\\]/.test(
    value.replace(/\{(\w+)\}/g, (text, name: string) => (PLACEHOLDERS.includes(name) ? 'x' : text)),
  );

/** The base name that a namespace, such as i18next's, stands for in a consumer that `uses` some services. */
export function baseNameOfNamespace(name: string, { spellsName, template }: Layout, uses: readonly string[]): string {
  if (!spellsName) return soleName(uses);
  const isWhole = !template.includes('{simpleName}') && uses.some((used) => covers(used, serviceOf(name)));
  return isWhole ? name : qualifiedName(name, uses);
}
