// One message while a person works on it: its boxes as they are shown, and the wording that typed texts make.
import { winnerFirst } from '../../../node/packages/providers.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import { OverrideTexts } from '../../overrides/override-texts.js';
import { asText, type Box, type Boxes, type BoxSetting } from '../../texts/boxes/box.js';
import { boxesOf, wholeBox } from '../../texts/boxes/boxes.js';
import { type Piece, piecesOfText, withPlainApostrophes } from '../../texts/boxes/codes.js';
import { selectBoxes } from '../../texts/boxes/icu-select.js';
import { hasOnlyDraft, withStartingText } from '../../texts/boxes/rows.js';
import { type Typed, Typist } from '../../texts/boxes/typing.js';
import type { PackageTexts } from '../../texts/file-store/package-texts.js';
import { entriesOfWording, type Row, withWording, type Wording, wordingIn } from '../../texts/row.js';
import type { Basis, BoxView, Detail, Texts } from '../protocol.js';
import { stateOfItem } from './sheet.js';
import { summaryOf } from './summary.js';

/** A box with what it shows. */
export interface Field {
  box: Box;
  source: string;
  text: string;
  /** Its texts are shown and taken as they are written. */
  isPattern: boolean;
  /** Its source does not parse, so no program formats it. */
  isVerbatim: boolean;
}

/** The same forms in another order are the same wording. */
export const versionOf = (key: string, wording: Wording | undefined): string =>
  fingerprint(JSON.stringify(entriesOfWording(key, wording).sort((a, b) => (a.key < b.key ? -1 : 1))), 10);

function boxesFor(row: Row, setting: BoxSetting): Boxes {
  const source = asText(row.source?.text);
  return (source && !row.forms && selectBoxes(source, asText(row.text), setting)) || boxesOf(row, setting);
}

export class OpenText {
  readonly setting: BoxSetting;
  readonly boxes: Boxes;
  readonly fields: Field[];
  readonly typist: Typist;
  /** What the locale's own file has. */
  readonly own: Wording | undefined;
  /** The wording in the boxes before anyone types. */
  readonly starting: Wording | undefined;

  /** @param asPattern The whole message is in one box, as it is written. */
  constructor(
    readonly row: Row,
    readonly texts: PackageTexts,
    readonly asPattern = false,
  ) {
    const setting = (this.setting = texts.settingOf(row));
    const shown = withStartingText(row, setting);
    const text = asText(shown.text);
    // The forms of a plural are a better start than a pattern that does not parse.
    const blank = text !== undefined && !asPattern && !partsOf(text, setting.syntax) && withWording(shown, undefined);
    const start = blank && boxesFor(blank, setting).boxes.some(({ form }) => form) ? blank : shown;
    this.boxes = asPattern && this.#hasPattern() ? wholeBox(start) : boxesFor(start, setting);
    this.own = row.inheritedFrom ? undefined : wordingIn(row);
    this.starting = wordingIn(start);
    const patterns = this.boxes.boxes.flatMap((box) => [box.source, box.text ?? []].flat());
    this.typist = new Typist(setting.syntax, this.boxes, patterns);
    this.fields = this.boxes.boxes.map((box) => this.#fieldOf(box));
  }

  get basis(): Basis {
    const { key, source } = this.row;
    return { version: versionOf(key, this.own), sourceVersion: versionOf(key, source) };
  }

  startingTexts(): Texts {
    return Object.fromEntries(this.fields.map(({ box, text }) => [box.form, text]));
  }

  detail(): Detail {
    const { row, setting, boxes } = this;
    const { baseName, key, locale, notes } = row;
    const earlier = row.madeFrom && new OpenText({ ...row, source: row.madeFrom }, this.texts, this.asPattern).fields;
    const views = this.fields.map(({ box, text, isPattern }, index): BoxView => {
      const then = earlier?.find((each) => each.box.form === box.form) ?? earlier?.at(-1);
      return {
        form: box.form,
        counts: box.counts?.slice(0, MOST_COUNTS),
        isOptional: box.need === 'optional',
        isForAllAbove: isForAllAbove(box.counts),
        isNeverChosen: isNeverChosen(this.fields[index]!, this),
        source: this.piecesOfSource(this.fields[index]!),
        earlierSource: then?.source,
        text,
        isPattern: isPattern && !this.fields[index]!.isVerbatim,
      };
    });
    const isUnfit = this.own && !this.fields.some(({ text }) => text);
    return {
      ...{ baseName, key, locale, notes },
      ...this.basis,
      state: stateOfItem(row, this.texts),
      boxes: views,
      codes: this.codes(),
      chooser: boxes.areBranches ? undefined : boxes.frame?.argument,
      hasPattern: this.#hasPattern(),
      origin: this.#origin(),
      unfitText: (isUnfit && summaryOf(this.own, setting.syntax)) || undefined,
      original: this.own && row.beneath && summaryOf(row.beneath, setting.sourceSyntax),
      ...(this.texts instanceof OverrideTexts && {
        isLocked: this.texts.locks().has(row),
        hiddenBy: this.texts.hiderOf(row),
      }),
    };
  }

  piecesOfSource({ source, isPattern, isVerbatim }: Field): Piece[] {
    if (isVerbatim) return [{ text: source, isCode: false }];
    return isPattern
      ? piecesOfText(source, this.setting.sourceSyntax, this.boxes.areBranches)
      : this.typist.piecesOf(source);
  }

  /** The arguments and tags of the source. A plural may show its count even where the source does not. */
  codes(): string[] {
    const pieces = this.fields.toReversed().flatMap((field) => this.piecesOfSource(field));
    const { frame, areBranches } = this.boxes;
    const showsCount = this.fields.some(({ box }) => this.typist.namesIn(box.source).includes(frame?.argument ?? ''));
    const count = areBranches && !showsCount ? [this.setting.syntax.placeholder(frame!.argument)] : [];
    return [...new Set([...count, ...pieces.flatMap(({ text, isCode }) => (isCode ? text : []))])];
  }

  /** The pattern for what is typed in a box. It is the one that the box has already, if that gives readers the same. */
  patternOf({ box, text: shown, isPattern, isVerbatim }: Field, given: string): Typed {
    // A browser takes the carriage returns out of a text.
    const typed = (box.source + shown).includes('\r\n') ? given.replace(/\r?\n/g, '\r\n') : given;
    if (!typed || isVerbatim) return { pattern: typed };
    const made = isPattern
      ? { pattern: withPlainApostrophes(typed, this.setting.syntax, this.boxes.areBranches) }
      : this.typist.patternOf(typed);
    if (made.slip) return made;
    const isKept = box.text !== undefined && typed === shown && this.typist.areAlike(made.pattern, box.text);
    return { pattern: isKept ? box.text! : (this.boxes.tidy?.(made.pattern) ?? made.pattern) };
  }

  #fieldOf(box: Box): Field {
    const { typist, setting } = this;
    const isVerbatim = !this.boxes.frame && !partsOf(box.source, setting.sourceSyntax);
    const canBeTyped = !isVerbatim && !this.asPattern && setting.syntax === setting.sourceSyntax;
    const source = canBeTyped ? typist.typedOf(box.source) : undefined;
    // A broken translation is shown as it is, for the person to mend.
    const isBroken = box.text !== undefined && !this.boxes.frame && !partsOf(box.text, setting.syntax);
    const text = box.text === undefined ? '' : isBroken ? box.text : typist.typedOf(box.text);
    return source === undefined || text === undefined
      ? { box, source: box.source, text: box.text ?? '', isPattern: true, isVerbatim }
      : { box, source, text, isPattern: false, isVerbatim };
  }

  /** Only a syntax with choices inside one text has anything more to offer in a pattern. */
  #hasPattern(): boolean {
    const { syntax } = this.setting;
    const hasChoices =
      typeof syntax.literal === 'string' || Boolean(syntax.readsPluralForms || syntax.readsPlaceholders);
    const source = this.row.forms ? undefined : asText(this.row.source?.text);
    return hasChoices && source !== undefined && /[{|]/.test(source);
  }

  #origin(): Detail['origin'] {
    const { row } = this;
    if (hasOnlyDraft(row)) return { kind: 'draft' };
    if (!row.inheritedFrom) return undefined;
    const isOwnPackage = row.package === this.texts.package.name;
    if (isOwnPackage) return { kind: 'parent', name: row.inheritedFrom };
    return { kind: this.#winsOverThis(row.package) ? 'winner' : 'package', name: row.package };
  }

  /** Whether readers get another pack's text even if this one has its own. */
  #winsOverThis(name: string | undefined): boolean {
    const { project, package: own } = this.texts.opened.workspace;
    const [rival, self] = [project.packs.find((each) => each.name === name), own].map((pack) => {
      const provision = pack?.manifest.provides[0];
      return provision && { package: pack, provision };
    });
    const isSameLocale = this.row.inheritedFrom === this.row.locale;
    return Boolean(isSameLocale && rival && self && winnerFirst(project.application)(rival, self) < 0);
  }
}

/** The page shows three, and says if there are more. */
const MOST_COUNTS = 4;

/** Whether some counts are every whole number from the first on, as far as a rule is tried. */
const isForAllAbove = (counts: number[] = []): boolean =>
  counts.length > 190 && counts.slice(0, 190).every((count, index) => count === counts[0]! + index);

/** A translation may have more forms by position than its rule has. */
export const isNeverChosen = ({ box }: Field, { fields }: OpenText): boolean =>
  box.need === 'needed' && !box.counts && fields.some((each) => each.box.counts);
