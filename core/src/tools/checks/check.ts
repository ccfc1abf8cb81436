import { destinationOf } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import { readPackage } from '../../node/packages/package.js';
import { groupBy } from '../../portable/base/values.js';
import { UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { guessesIn, notesOn } from '../project/brandings.js';
import type { BundleFile } from '../project/bundle-file.js';
import { isUntranslated, languageOf } from '../project/contents.js';
import type { Group } from '../project/source-text.js';
import { unreadNotice } from '../project/unread.js';
import { at, type Problem, warning } from '../texts/check/problem.js';
import type { Coverage } from '../texts/coverage.js';
import { linksIn, shapeOfLink } from '../texts/file-links.js';
import { Survey } from '../texts/survey.js';
import { checkCode } from './code.js';
import { CoverageCheck } from './coverage.js';
import { checkFile } from './files.js';
import { checkPublishing } from './manifests.js';
import { checkOverrides } from './overrides.js';
import { checkStaleness, readRecords } from './staleness.js';
import { subjectIn, type SubjectOptions } from './subjects.js';
import { checkTerms } from './terms.js';
import { checkThinFiles } from './thin-files.js';

export interface CheckOptions extends SubjectOptions {
  compat?: 'jdk';
  minCoverage?: number;
  /** The files and folders of the code that uses the text. */
  code?: string[];
  /** A file that lists keys without using them. */
  baseline?: string;
}

export interface CheckReport {
  /** By file and line. */
  problems: Problem[];
  coverage: Coverage[];
  /** How many were checked. */
  files: number;
  note: string | undefined;
  /** How a folder's syntax was detected, which brandings were guessed, and what limits the check of the code. */
  notes: string[] | undefined;
  /** The tag of each file of texts, by its path. */
  locales: Map<string, string>;
}

/** Finds the faults in an application and its packs, in one pack, or in a folder of files. */
export async function checkFolder(folder: string, options: CheckOptions, progress = silently): Promise<CheckReport> {
  const subject = subjectIn(folder, options);
  const { inventories, groups, note } = subject;
  const files = inventories.flatMap((inventory) => inventory.files);
  const strays = inventories
    .flatMap((inventory) => inventory.strays)
    .map(({ file, reason }) => at(warning('UNREACHABLE_FILE', `No search will find this file: ${reason}`), file));
  const unread = inventories
    .flatMap((inventory) => inventory.unread)
    .map(({ file, reason }) => at(warning('UNREAD_FORMAT', unreadNotice(reason)), file));
  // A package with a manifest may have all its text in code.
  const isDeclared = readPackage(folder).declared || subject.project?.builtIn;
  if (!files.length && !subject.problems.length && !strays.length && !unread.length && !isDeclared) {
    throw new UsageFailure(`No bundles were found in ${shown(folder)}. Name the folder that holds the files.`);
  }
  if (note && (options.minCoverage || options.code)) throw new UsageFailure(note);

  const { records, problems: unreadRecords } = readRecords(subject.packages);
  const surveyOf = (group: Group): Survey =>
    new Survey(group, { recordOf: (pack) => records.get(pack), compat: options.compat });
  const scopes = groups.map((group) => ({ ...group, survey: surveyOf(subject.around ?? group) }));
  const alone = surveyOf({ sources: new Map(), files: [] });
  const surveys = new Map(
    scopes.toReversed().flatMap(({ files, survey }) => files.map((file) => [file, survey] as const)),
  );
  const sourceFiles = new Set(scopes.flatMap(({ survey }) => [...survey.sources.values()]));
  const coverage = new CoverageCheck(scopes, subject.packages, options.minCoverage ?? 0);
  const found: Problem[][] = [];
  const untranslated = new Set<BundleFile>();
  const linked = new Set<string>();
  // One language at a time is in memory, beside the source text. A region's coverage counts its language's files too.
  for (const own of progress('Checking', [...groupBy(files, ({ locale }) => locale.language).values()])) {
    for (const file of own) {
      const survey = surveys.get(file) ?? alone;
      found.push(checkFile(file, survey), checkStaleness(file, survey, records.get(file.index.package)));
    }
    coverage.measure(own[0]!.locale.language);
    if (options.code)
      for (const key of own.flatMap(linksIn).map(shapeOfLink)) linked.add(key).add(key.replace(/^[^:]+:/, ''));
    for (const file of own.filter(isUntranslated)) untranslated.add(file);
    const done = own.filter((file) => !sourceFiles.has(file));
    for (const survey of [alone, ...scopes.map((scope) => scope.survey)]) survey.forget(done);
  }
  const byPackage = groupBy(
    files.filter((file) => !untranslated.has(file)),
    ({ index }) => index.package,
  );

  for (const pack of subject.packages) {
    // A consumer's translations that it releases as packs are meant to stay out of its own tarball.
    const released = new Set([...pack.manifest.packs.values()].flat().map(({ language }) => language));
    const own = (byPackage.get(pack) ?? []).filter(
      (file) => sourceFiles.has(file) || !released.has(file.locale.language),
    );
    found.push(await checkPublishing(pack, own));
  }
  if (subject.project)
    found.push(
      checkTerms(subject.project, subject.packages, options.compat),
      checkOverrides(subject.project, subject.packages),
      checkThinFiles(subject.project, subject.packages),
    );
  const measured = coverage.finish();
  const ignored = options.baseline ? [destinationOf(path.resolve(options.baseline))] : [];
  // With no files, there is only the fault of a manifest to report.
  const code =
    options.code && files.length ? checkCode(subject, { paths: options.code, ignored, linked }, progress) : undefined;

  const problems = [
    ...subject.problems,
    ...strays,
    ...unread,
    ...unreadRecords,
    ...found.flat(),
    ...measured.shortfalls,
    ...(code?.problems ?? []),
  ];
  problems.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  const more = [
    ...scopes.flatMap(({ survey }) => notesOn(guessesIn(survey.files, survey.sources))),
    ...(code?.notes ?? []),
  ];
  const notes = more.length ? [...(subject.syntaxNotes ?? []), ...more] : subject.syntaxNotes;
  const locales = new Map(files.map((file) => [file.file, String(languageOf(file))]));
  return { problems, coverage: measured.coverage, files: files.length, note, notes, locales };
}
