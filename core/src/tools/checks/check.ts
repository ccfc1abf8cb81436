import { readPackage } from '../../node/packages/package.js';
import { groupBy } from '../../portable/base/values.js';
import type { BundleFile } from '../project/bundle-file.js';
import { forgetEntries, isUntranslated } from '../project/contents.js';
import type { Coverage } from '../project/coverage.js';
import { UsageFailure } from '../project/failure.js';
import { silently } from '../project/progress.js';
import { sourceOf } from '../project/source-text.js';
import { unreadNotice } from '../project/unread.js';
import { shown } from '../project/wording.js';
import { CoverageCheck } from './coverage.js';
import { checkFile } from './files.js';
import { checkPublishing } from './manifests.js';
import { checkOverrides } from './overrides.js';
import { at, type Problem, warning } from './problem.js';
import { StalenessCheck } from './staleness.js';
import { subjectIn, type SubjectOptions } from './subjects.js';
import { checkTerms } from './terms.js';

export interface CheckOptions extends SubjectOptions {
  compat?: 'jdk';
  minCoverage?: number;
}

export interface CheckReport {
  /** By file and line. */
  problems: Problem[];
  coverage: Coverage[];
  /** How many were checked. */
  files: number;
  note: string | undefined;
  /** Set for a folder whose syntax was detected. */
  syntaxNotes: string[] | undefined;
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
  if (!files.length && !subject.problems.length && !strays.length && !unread.length && !readPackage(folder).declared) {
    throw new UsageFailure(`No bundles were found in ${shown(folder)}. Name the folder that holds the files.`);
  }
  if (note && options.minCoverage) throw new UsageFailure(note);

  const groupOf = new Map(groups.toReversed().flatMap((group) => group.files.map((file) => [file, group] as const)));
  const sources = new Map(Array.from(groupOf, ([file, group]) => [file, sourceOf(file.name, group.sources)]));
  const sourceFiles = new Set(sources.values());
  const staleness = new StalenessCheck(subject.packages);
  const coverage = new CoverageCheck(subject, options.minCoverage ?? 0);
  const found: Problem[][] = [];
  const untranslated = new Set<BundleFile>();
  // One language at a time is in memory, beside the source text. A region's coverage counts its language's files too.
  for (const own of progress('Checking', [...groupBy(files, ({ locale }) => locale.language).values()])) {
    for (const file of own)
      found.push(
        checkFile(file, groupOf.get(file)?.sources ?? new Map(), options.compat),
        staleness.check(file, sources.get(file)),
      );
    coverage.measure(own[0]!.locale.language);
    for (const file of own.filter(isUntranslated)) untranslated.add(file);
    forgetEntries(own.filter((file) => !sourceFiles.has(file)));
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
    );
  const measured = coverage.finish();

  const problems = [
    ...subject.problems,
    ...strays,
    ...unread,
    ...staleness.problems,
    ...found.flat(),
    ...measured.shortfalls,
  ];
  problems.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { problems, coverage: measured.coverage, files: files.length, note, syntaxNotes: subject.syntaxNotes };
}
