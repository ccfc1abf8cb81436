import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import { isRoot, type Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { OverrideTexts } from '../../overrides/override-texts.js';
import { localeMeantBy, mistakeIn } from '../../project/locales.js';
import type { PackageTexts } from '../../texts/file-store/package-texts.js';
import type { Place } from '../protocol.js';
import { Sheet } from './sheet.js';

/** A person works in one language, with another beside it. */
const KEPT_SHEETS = 3;

/** The texts at one moment, with what has been worked out about them. */
export class Snapshot {
  readonly #sheets = new BoundedMap<string, Sheet>(KEPT_SHEETS);
  readonly #locales = new BoundedMap<string, Locale>(100);

  constructor(
    readonly texts: PackageTexts,
    readonly revision: string,
  ) {}

  /** The locale that a tag means, which is the one that serves it. It is a reason if that cannot be edited. */
  localeFor(tag: string): Locale | string {
    return this.#locales.get(tag) ?? this.#findLocale(tag);
  }

  sheetOf(locale: Locale): Sheet {
    return remembered(this.#sheets, String(locale), () => new Sheet(this.texts, locale));
  }

  /** Like `sheetOf`, for one look. Fifty languages would not fit into memory together. */
  async glanceAt<Result>(locale: Locale, look: (sheet: Sheet) => Promise<Result>): Promise<Result> {
    const kept = this.#sheets.get(String(locale));
    const result = await look(kept ?? new Sheet(this.texts, locale));
    if (!this.#sheets.get(String(locale))) this.texts.forget(locale);
    return result;
  }

  #findLocale(tag: Place['locale']): Locale | string {
    const { texts } = this;
    const asked = tryParseLocale(tag);
    if (!asked) return `"${tag}" is not the code of a language.`;
    if (texts instanceof OverrideTexts) {
      const meant = texts.localeFor(asked);
      return texts.mayHave(meant)
        ? this.#locales.set(tag, meant)
        : `${texts.consumer.name} has no texts in ${asked.displayName('en')}. Choose another language.`;
    }
    const isOwn = (locale: Locale): boolean => texts.locales.some((each) => each.equals(locale));
    const own = texts.localeFor(asked);
    const isSourceLanguage = asked.language === texts.sourceLanguage.language;
    const locale = isOwn(own) || isSourceLanguage ? own : localeMeantBy(asked, texts.knownLocales);
    if (texts.package === texts.consumer && (isRoot(locale) || locale.equals(texts.sourceLanguage)))
      return `${texts.sourceLanguage.displayName('en')} is the language that ${texts.consumer.name} is written in. Choose one to translate it into.`;
    const mistake = isOwn(locale) ? undefined : mistakeIn(locale);
    return mistake ? `There is no language "${tag}". ${mistake}` : this.#locales.set(tag, locale);
  }
}
