import { Command } from 'commander';
import { isRoot, type Locale } from '../../locale/locale.js';
import { readPackage } from '../../packages/package.js';
import { sourceOf } from '../../project/source-text.js';
import {
  compatOption,
  consumerOption,
  examples,
  jsonOption,
  toEncoding,
  toFolder,
  toLocale,
  toPercent,
} from '../arguments.js';
import { checkFile } from '../checks/files.js';
import { at, error, type Problem, warning } from '../checks/problem.js';
import { type Subject, subjectIn, type SubjectOptions } from '../checks/subjects.js';
import { type Coverage, coverageOf, localesOf } from '../coverage.js';
import { Failure, PROBLEMS_FOUND, WRONG_USAGE } from '../failure.js';
import { bar, count, paint, plain, print, printJson, shown, withProgress } from '../terminal.js';

interface Options extends SubjectOptions {
  json?: boolean;
  strict?: boolean;
  compat?: 'jdk';
  minCoverage?: number;
}

export const check = new Command('check')
  .description('find faults in an application and its packs, in one pack, or in a folder of files')
  .argument('[folder]', 'what to check (default: this folder)', toFolder)
  .option('--min-coverage <percent>', 'fail for a locale that has fewer of the keys', toPercent)
  .option('--strict', 'fail on warnings too')
  .addOption(compatOption())
  .addOption(consumerOption())
  .option('--encoding <name>', 'for a folder of files: their encoding', toEncoding)
  .option('--root-locale <tag>', 'for a folder of files: the language of those without a suffix', toLocale)
  .addOption(jsonOption())
  .addHelpText('after', examples('check --min-coverage 90', 'check src/main/resources --compat jdk'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

function run(folder: string, options: Options): void {
  const subject = subjectIn(folder, options);
  const { inventories, groups, problems, note } = subject;
  const files = inventories.flatMap((inventory) => inventory.files);
  for (const { file, reason } of inventories.flatMap((inventory) => inventory.strays)) {
    problems.push(at(warning('UNREACHABLE_FILE', `No search will find this file: ${reason}`), file));
  }
  // A package with a manifest may have all its text in code.
  if (!files.length && !problems.length && !readPackage(folder).declared) {
    throw new Failure(`No bundles were found in ${shown(folder)}. Name the folder that holds the files.`, WRONG_USAGE);
  }
  if (note && options.minCoverage) throw new Failure(note, WRONG_USAGE);
  const sources = new Map(
    groups
      .toReversed()
      .flatMap((group) => group.files.map((file) => [file, sourceOf(file.name, group.sources)] as const)),
  );
  for (const file of withProgress('Checking', files)) {
    for (const problem of checkFile(file, sources.get(file), options.compat === 'jdk')) problems.push(problem);
  }

  const locales = translatedLocales(subject);
  const coverage = Array.from(locales.values(), ({ locale }) => coverageOf(locale, groups));
  for (const { locale, translated, total, percent } of coverage) {
    if (translated * 100 >= (options.minCoverage ?? 0) * total) continue;
    const message = `${locale} has ${translated} of ${total} keys (${percent}%), under the minimum of ${options.minCoverage}%`;
    problems.push(at(error('LOW_COVERAGE', message), locales.get(locale)!.file));
  }

  problems.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  const report = problems.map(({ severity, code, file, line, key, message }) => ({
    severity,
    code,
    file: shown(file),
    line,
    key,
    message,
  }));
  if (options.json) printJson({ problems: report, coverage });
  else printReport(report, coverage, files.length, note);
  if (problems.some(({ severity }) => options.strict || severity === 'error')) process.exitCode = PROBLEMS_FOUND;
}

/** The locales to measure, each with a file to report it on. An override is meant to be sparse, so it names none. */
function translatedLocales({ groups, packages }: Subject): Map<string, { locale: Locale; file: string }> {
  const written = groups.flatMap(({ files, sources }) =>
    files.filter((file) => sources.has(file.name) && (file.provision?.priority ?? 0) <= 0),
  );
  const promised = packages.flatMap(({ file, manifest }) =>
    manifest.provides
      .filter((each) => !each.with && each.priority <= 0)
      .flatMap(({ locales = [] }) => locales.map((locale) => ({ locale, file }))),
  );
  const places = groups.some(({ sources }) => sources.size)
    ? [...written, ...promised].filter(({ locale }) => !isRoot(locale))
    : [];
  return new Map(
    localesOf(places).map((locale) => [`${locale}`, places.find((place) => place.locale.equals(locale))!]),
  );
}

function printReport(problems: Problem[], coverage: Coverage[], files: number, note: string | undefined): void {
  for (const { severity, code, file, line, key, message } of problems) {
    const label = paint(severity === 'error' ? 'red' : 'yellow', severity);
    print(
      `${plain(file)}:${line}: ${label} ${key ? `${paint('bold', plain(key))}: ` : ''}${plain(message)} ${paint('dim', code)}`,
    );
  }
  if (problems.length) print('');
  const width = Math.max(...coverage.map(({ locale }) => locale.length));
  for (const { locale, percent, translated, total } of coverage)
    print(`${locale.padEnd(width)}  ${bar(percent)}  ${translated}/${total}`);
  if (note) print(plain(note));
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  print(`${count(files, 'file')}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`);
}
