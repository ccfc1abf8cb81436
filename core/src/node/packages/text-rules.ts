// How a package's texts are understood. A pack follows its consumer, except in what it sets itself.
import type { Table } from '../../portable/bundle/layer.js';
import { withoutEmptyTexts } from '../../portable/bundle/views.js';
import type { Format } from '../../portable/formats/format.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import type { SyntaxName, TextRules } from '../../portable/message/syntax/syntax.js';
import { DEFAULT_SYNTAX, syntaxOf } from '../../portable/message/syntax/table.js';
import { usualPluralRule } from '../../portable/message/syntax/usual-plural-rules.js';
import type { Provision } from './manifest.js';
import type { Package } from './package.js';

/** Whose texts some files or bundles are. */
export interface Owner {
  package: Package;
  /** The entry of `provides` that they come under. The consumer's own files have none. */
  provision?: Provision | undefined;
  /** The package that uses the texts. A pack whose consumer the tools cannot find stands in for it. */
  consumer: Package;
}

/** Whether the texts are the consumer's own, among which is the source text. */
export const isOwnText = ({ package: pack, provision, consumer }: Owner): boolean =>
  pack === consumer && (!provision || pack.manifest.uses.length > 0);

/** Whether the texts reword others. An override is meant to be sparse, and to win. */
export const isOverride = ({ provision }: Pick<Owner, 'provision'>): boolean => (provision?.priority ?? 0) > 0;

/** Whether the texts are only laid over others, as those of an override and of a branding are. */
export const isOverlay = (owner: Owner, brand: string): boolean =>
  brand !== '' || (isOverride(owner) && !isOwnText(owner));

export const syntaxNameOf = ({ package: pack, consumer }: Owner): SyntaxName =>
  pack.manifest.syntax ?? consumer.manifest.syntax ?? DEFAULT_SYNTAX;

/** What the manifests' `pluralForms` say about a locale. The entry for `pt` is also for `pt-BR`, unless that has its own. */
function rulesInManifests({ package: pack, consumer }: Owner, locale: Locale): TextRules | undefined {
  if (!pack.manifest.pluralForms.size && !consumer.manifest.pluralForms.size) return undefined;
  const language = isRoot(locale) ? consumer.manifest.rootLocale : locale;
  const tags = [...candidateLocales(language).map(String), language.language];
  const [forms] = [pack, consumer].flatMap(({ manifest }) =>
    tags.map((tag) => manifest.pluralForms.get(tag)).filter(Boolean),
  );
  if (!forms) return undefined;
  return typeof forms === 'string' ? { pluralRule: forms } : { pluralForms: forms };
}

/** The rules that apply to a file unless it has its own. In a pack for a gettext project, that is the language's usual one. */
export function declaredRules(owner: Owner, locale: Locale): TextRules | undefined {
  const declared = rulesInManifests(owner, locale);
  if (declared || isOwnText(owner) || !syntaxOf(syntaxNameOf(owner)).hasPluralLists) return declared;
  return { pluralRule: usualPluralRule(isRoot(locale) ? owner.consumer.manifest.rootLocale : locale) };
}

/** What a file says about itself wins over what its manifest says. */
export const mergedRules = (declared: TextRules | undefined, own: TextRules | undefined): TextRules | undefined =>
  declared && own ? { ...declared, ...own } : (own ?? declared);

/** The field that makes an object one message, if there is one. */
export const valueFieldOf = ({ package: pack, consumer }: Owner): string | undefined =>
  (pack.manifest.valueField ?? consumer.manifest.valueField) || undefined;

/** Whether an empty text means that it is not translated yet. */
export const isEmptyMissing = ({ package: pack, consumer }: Owner): boolean =>
  (pack.manifest.empty ?? consumer.manifest.empty) === 'missing';

/** Whether a locale's empty texts are left out. One in the source file is kept, since no lower layer could replace it. */
export const dropsEmptyTexts = (owner: Owner, locale: Locale): boolean =>
  isEmptyMissing(owner) && !(isOwnText(owner) && isRoot(locale));

/** Whether a file can exist and have no translation in it. Such a file does not make its locale an installed one. */
export const mayBeUntranslated = (owner: Owner, locale: Locale, format: Format | undefined): boolean =>
  !isRoot(locale) && (isEmptyMissing(owner) || Boolean(format?.listsSourceTexts));

/** The entries of a table that serve. */
export const servedEntries = (table: Table, owner: Owner, locale: Locale): Table =>
  dropsEmptyTexts(owner, locale) ? withoutEmptyTexts(table) : table;

/** Whether a pack's stale texts give way to the next layer. An override is meant to win, so its own manifest must ask. */
export function skipsStaleTexts(owner: Owner): boolean {
  const { package: pack, provision, consumer } = owner;
  if (!provision || isOwnText(owner)) return false;
  return (pack.manifest.stale ?? (isOverride(owner) ? 'serve' : consumer.manifest.stale)) === 'skip';
}
