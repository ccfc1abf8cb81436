// Judges and shows a wording that is in no file yet. It looks at one message, so it is quick enough for each keystroke.
import { syntaxNameOf } from '../../../node/packages/text-rules.js';
import { remembered } from '../../../portable/base/values.js';
import type { Layer } from '../../../portable/bundle/layer.js';
import { LayeredBundle, type ResourceBundle } from '../../../portable/bundle/resource-bundle.js';
import { Stack } from '../../../portable/bundle/stack.js';
import { tableOf } from '../../../portable/formats/format.js';
import { conventionsOf } from '../../../portable/message/intl/conventions.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { entriesOf, languageOf, rulesOf, withEntriesAndRules } from '../../project/contents.js';
import type { Finding } from '../check/problem.js';
import { isBroken } from '../check/text.js';
import { entriesOfWording, type Wording } from '../row.js';
import type { Survey } from '../survey.js';

export interface Verdict {
  findings: Finding[];
  /** Those for which a store would refuse the wording. */
  refusing: Finding[];
}

const layers = new WeakMap<BundleFile, Layer>();

const layerOf = (file: BundleFile): Layer =>
  remembered(layers, file, () => {
    const table = tableOf(entriesOf(file));
    return { locale: file.locale, syntax: syntaxNameOf(file.index), table: () => table, rules: () => rulesOf(file) };
  });

export class Trial {
  readonly #survey: Survey;
  readonly #file: BundleFile;
  readonly #message: string;
  readonly #pluralRule: string | undefined;

  /**
   * @param file The file that would hold the message. It need not exist.
   * @param pluralRule The rule that the file has, or gets with its first plural.
   */
  constructor(survey: Survey, file: BundleFile, message: string, pluralRule: string | undefined) {
    this.#survey = survey;
    this.#file = file;
    this.#message = message;
    this.#pluralRule = pluralRule;
  }

  judge(wording: Wording): Verdict {
    const findingsOf = (each: Wording | undefined): Finding[][] => [
      ...this.#survey.findingsIn(this.#fileWith(each)).values(),
    ];
    const present = this.#survey.standingOf(this.#file, this.#message)?.entries ?? [];
    const known = present.flatMap((entry) => this.#survey.findingsIn(this.#file).get(entry) ?? []);
    const isNew = ({ code, message }: Finding): boolean =>
      !known.some((each) => each.code === code && each.message === message);
    const byEntry = findingsOf(wording);
    const findings = byEntry.flat();
    const errors = findings.filter(({ severity }) => severity === 'error');
    return { findings, refusing: byEntry.some(isBroken) ? errors : errors.filter(isNew) };
  }

  /** The bundle that readers would have with the wording. Its links lead to the texts that are there now. */
  bundleWith(wording: Wording): ResourceBundle {
    const file = this.#fileWith(wording);
    const source = this.#survey.sourceOf(file)!;
    const locale = languageOf(file);
    const bundleOf = (baseName: string): ResourceBundle => {
      const stack = new Stack(this.#survey.layersWith(file, baseName).map(layerOf), {
        compat: undefined,
        rootLocale: languageOf(source),
        warn: () => {},
      });
      const conventions = conventionsOf(locale, {});
      return new LayeredBundle(
        { baseName, locale },
        { stack, conventions, parent: () => undefined, sibling: bundleOf },
      );
    };
    return bundleOf(source.name);
  }

  /** The file with no other entries than those of a wording. Each keeps what the file says about it, such as ARB's formats. */
  #fileWith(wording: Wording | undefined): BundleFile {
    const present = this.#survey.standingOf(this.#file, this.#message)?.entries ?? [];
    const entries = entriesOfWording(this.#message, wording).map(({ key, value }) => ({
      line: 1,
      ...present.find((entry) => entry.key === key),
      key,
      value,
    }));
    return withEntriesAndRules(this.#file, entries, () => {
      const rules = rulesOf(this.#file);
      return { ...rules, pluralRule: rules?.pluralRule ?? this.#pluralRule };
    });
  }
}
