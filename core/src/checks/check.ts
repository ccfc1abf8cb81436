import { readPackage } from '../packages/package.js';
import type { Coverage } from '../project/coverage.js';
import { UsageFailure } from '../project/failure.js';
import { silently } from '../project/progress.js';
import { sourceOf } from '../project/source-text.js';
import { shown } from '../project/wording.js';
import { checkCoverage } from './coverage.js';
import { checkFile } from './files.js';
import { at, type Problem, warning } from './problem.js';
import { checkStaleness } from './staleness.js';
import { subjectIn, type SubjectOptions } from './subjects.js';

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
}

/** Finds the faults in an application and its packs, in one pack, or in a folder of files. */
export function checkFolder(folder: string, options: CheckOptions, progress = silently): CheckReport {
  const subject = subjectIn(folder, options);
  const { inventories, groups, note } = subject;
  const files = inventories.flatMap((inventory) => inventory.files);
  const strays = inventories
    .flatMap((inventory) => inventory.strays)
    .map(({ file, reason }) => at(warning('UNREACHABLE_FILE', `No search will find this file: ${reason}`), file));
  // A package with a manifest may have all its text in code.
  if (!files.length && !subject.problems.length && !strays.length && !readPackage(folder).declared) {
    throw new UsageFailure(`No bundles were found in ${shown(folder)}. Name the folder that holds the files.`);
  }
  if (note && options.minCoverage) throw new UsageFailure(note);

  const sources = new Map(
    groups
      .toReversed()
      .flatMap((group) => group.files.map((file) => [file, sourceOf(file.name, group.sources)] as const)),
  );
  const inFiles = Array.from(progress('Checking', files), (file) => checkFile(file, sources.get(file), options.compat));
  const stale = subject.packages.flatMap((pack) => checkStaleness(pack, files, sources));
  const { coverage, shortfalls } = checkCoverage(subject, options.minCoverage ?? 0);

  const problems = [...subject.problems, ...strays, ...inFiles.flat(), ...stale, ...shortfalls];
  problems.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { problems, coverage, files: files.length, note };
}
