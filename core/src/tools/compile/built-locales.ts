// Which translations a build has, by its options `locales` and `minCoverage`.
import type { Package } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { once, remembered } from '../../portable/base/values.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import type { Project } from '../project/project.js';
import { measure, type Scope } from '../texts/coverage.js';
import { recordOf } from '../texts/records/record-of.js';
import { Survey } from '../texts/survey.js';
import { checkedLocales, choiceFor, keeperOf } from './locale-limit.js';

export interface LocaleLimits {
  /** Build in only these, with their parents. The source text and overrides are always built in. Default: all. */
  locales?: readonly LocaleInput[];
  /** Build in only the locales that have at least this percentage of the texts, counting those of their parents. */
  minCoverage?: number;
}

export class BuiltLocales {
  readonly #project: Project;
  readonly #settings: BuildSettings;
  readonly #listed: Locale[] | undefined;
  readonly #minimum: number;
  readonly #present = new Set<Locale>();
  readonly #measures = new Map<Package, (locale: Locale) => number>();

  constructor(project: Project, settings: BuildSettings, { locales, minCoverage = 0 }: LocaleLimits) {
    if (!(typeof minCoverage === 'number' && minCoverage >= 0 && minCoverage <= 100))
      throw new LocalepackError('INVALID_ARGUMENT', 'minCoverage must be a percentage, from 0 to 100');
    this.#project = project;
    this.#settings = settings;
    this.#listed = checkedLocales(locales);
    this.#minimum = minCoverage;
  }

  /** The listed locales that no family has had a text for so far. */
  get absent(): Locale[] {
    return this.#listed?.filter((locale) => !this.#present.has(locale)) ?? [];
  }

  /**
   * The test of whether a family's translation is built in. It is `undefined` if all are.
   * @param unmeasured The locales that a provider's code gives, which have no files to count.
   */
  keeperFor(
    consumer: Package,
    family: CompiledFamily,
    unmeasured: Locale[],
  ): ((locale: Locale) => boolean) | undefined {
    if (!this.#listed && !this.#minimum) return undefined;
    const choices = (this.#listed ?? family.available.map(Locale.parse)).map((locale) =>
      choiceFor(locale, family, this.#settings),
    );
    for (const { listed, isAbsent } of choices) if (!isAbsent) this.#present.add(listed);
    const percentOf = remembered(this.#measures, consumer, () => this.#measureOf(consumer));
    const isCovered = (locale: Locale): boolean =>
      !this.#minimum || unmeasured.some((each) => each.equals(locale)) || percentOf(locale) >= this.#minimum;
    const covered = choices.filter(({ serving }) => serving && isCovered(serving));
    return keeperOf(covered, family, this.#settings);
  }

  /** The figure is that of all of a consumer's bundles together, so that a language is built in whole or not at all. */
  #measureOf(consumer: Package): (locale: Locale) => number {
    const scope = once((): Scope => {
      const sources = this.#project.sourceFiles(consumer);
      const all = this.#project.filesFor(consumer);
      const files = all.filter(({ index }) => !isOverride(index));
      return { sources, files, survey: new Survey({ sources, files: all }, { recordOf }) };
    });
    const percents = new Map<string, number>();
    return (locale) => remembered(percents, String(locale), () => measure(locale, [scope()]).coverage.percent);
  }
}
