// One file of a pack that `create` starts.
import { readFile, statOf } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import type { Package } from '../../node/packages/package.js';
import { layoutOf, ownerOfOwnFiles } from '../../node/packages/package-index.js';
import type { TextFormat } from '../../portable/formats/format.js';
import type { NewEntry } from '../../portable/formats/writer.js';
import { isSameLanguage } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import { usualPluralRule } from '../../portable/message/syntax/usual-plural-rules.js';
import { Failure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { draftsIn, entriesOf, entriesOrNone, faultOf } from '../project/contents.js';
import type { Project } from '../project/project.js';
import { Originals } from '../texts/originals.js';
import type { PackRecord } from '../texts/records/pack-record.js';
import { freshStamps, stampsOf } from '../texts/records/stamps.js';
import type { TextFileEdit } from '../texts/write/read-back.js';
import { describeSource, newFilePath, writerOf } from '../texts/write/writers.js';
import { matching, presentFiles, presentTexts, withTermsApplied } from './matching.js';
import { pluralRuleOf } from './plural-rules.js';

/** What all the files of a new pack have in common. */
export interface PackSetting {
  project: Project;
  consumer: Package;
  directory: string;
  /** The locale of its files, which is the root for an override of the source text. */
  locale: Locale;
  language: Locale;
  /** Each new file is put on it. */
  record: PackRecord;
  /** The files that the pack has already, if `--force` writes over one. */
  earlierFiles: BundleFile[];
  override: boolean;
  match: string[] | undefined;
  terms: ReadonlyMap<string, string>;
  emptyIsMissing: boolean;
}

export interface NewPackFile {
  edit: TextFileEdit;
  /** The files of the same bundle in other formats, which would hide this one or be hidden by it. */
  replaced: string[];
  /** The rule that the manifest must give, since the file cannot. */
  pluralRule: string | undefined;
  keys: number;
  /** Keys whose values the file cannot hold. */
  skipped: string[];
  /** The source file, if the new one cannot show its text. */
  source: string[];
}

export function newPackFile(source: BundleFile, format: TextFormat, setting: PackSetting): NewPackFile {
  const { project, consumer, locale, language, record, override, match, emptyIsMissing } = setting;
  const sources = project.sourceFiles(consumer);
  const bundle = { name: source.name, locale };
  const writer = writerOf(format);
  const valueField = consumer.manifest.valueField || undefined;
  const present = override ? presentFiles(project, consumer, source.name, language) : [];
  const isSourceLanguage = isSameLanguage(language, consumer.manifest.rootLocale);
  // An override has the forms of the text that it rewords.
  const reworded = isSourceLanguage ? [source] : present.filter((file) => !faultOf(file));
  const pluralRule = reworded.map(pluralRuleOf).findLast(Boolean) ?? usualPluralRule(language);
  const target = {
    language,
    pluralRule,
    ...describeSource(source),
    override,
    emptyIsMissing,
    ascii: false,
    valueField,
  };

  const full = Originals.of(source).wantedIn(language);
  const matched = match && matching(full, match, presentTexts(present, project, consumer), isSourceLanguage);
  const wanted = matched ? withTermsApplied(matched, setting.terms, syntaxOfFile(source)) : full;
  const file = newFilePath(
    path.join(setting.directory, 'resources'),
    layoutOf(ownerOfOwnFiles(consumer)),
    bundle,
    format,
    source,
  );
  const earlier = setting.earlierFiles.find((each) => each.name === bundle.name && each.locale.equals(locale));
  const kept = new Map((earlier ? entriesOrNone(earlier) : []).map((entry) => [entry.key, entry]));
  const entries = wanted
    .filter((entry) => writer.holds(entry, target))
    .map((entry): NewEntry => ({ ...entry, value: kept.get(entry.key)?.madeFrom ?? entry.value }));

  if (entries.length || !match) {
    // A text that the pack has already stays as it is on record. No text of its can be replaced, or `readBack` would refuse.
    const known = earlier ? stampsOf({ file: earlier, source }, sources, record.withCorrections()) : [];
    const texts = entries.map((entry) => ({ ...entry, value: entry.filled ?? '' }));
    const rooms = writer.record?.isInNewFile(target) ? [] : freshStamps(texts, source, sources);
    record.put(
      { file: bundle, source },
      [...rooms.map((stamp) => ({ ...stamp, isToDo: true })), ...known],
      sources,
      override,
    );
  }
  const before = statOf(file)?.isFile() ? readFile(file) : undefined;
  const needsRule = !format.hasRules && entries.some(({ plural }) => plural !== undefined);
  return {
    edit: {
      file,
      format,
      decoding: { locale: language, valueField, withHeldBack: true },
      before,
      after: writer.create(entries, target),
    },
    replaced: earlier && earlier.file !== file && (entries.length || !match) ? [requireUntranslated(earlier)] : [],
    pluralRule: needsRule ? pluralRule : undefined,
    keys: entries.length,
    skipped: wanted.filter((entry) => entry.value !== '' && !writer.holds(entry, target)).map(({ key }) => key),
    source: writer.showsSource || match ? [] : [source.file],
  };
}

function requireUntranslated(file: BundleFile): string {
  const [first] = [...entriesOf(file), ...draftsIn(file)].filter(({ value }) => value !== '');
  if (!first) return file.file;
  throw new Failure(
    `Nothing was written, because ${shown(file.file)} has a translation of ${JSON.stringify(first.key)}, and only one format of a bundle is read. Keep its format, or delete the file first.`,
  );
}
