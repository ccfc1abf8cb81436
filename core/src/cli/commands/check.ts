import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import { LocalepackError } from '../../base/errors.js';
import { isRoot, type Locale } from '../../locale/locale.js';
import { type Package, readPackage } from '../../packages/package.js';
import { type BundleFile, type Inventory, sourceFilesIn, takeInventory } from '../../project/inventory.js';
import { isConsumer, Project } from '../../project/project.js';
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
import { checkManifest } from '../checks/manifests.js';
import { at, error, fromError, type Problem, warning } from '../checks/problem.js';
import { projectAround, sourceOf, sourcesFor, usesPack } from '../consumers.js';
import { type Coverage, coverageOf, localesOf } from '../coverage.js';
import { Failure, PROBLEMS_FOUND, WRONG_USAGE } from '../failure.js';
import { folderAsPackage } from '../plain-folder.js';
import { bar, count, paint, plain, print, printJson, shown, withProgress } from '../terminal.js';

interface Options {
  json?: boolean;
  strict?: boolean;
  compat?: 'jdk';
  minCoverage?: number;
  consumer?: string;
  encoding?: string;
  rootLocale?: Locale;
}

/** What there is to check. */
interface Subject {
  inventories: Inventory[];
  /** The source text, by base name. */
  sources: Map<string, BundleFile>;
  problems: Problem[];
  note?: string;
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
  const { inventories, sources, problems, note } = subjectIn(folder, options);
  const files = inventories.flatMap((inventory) => inventory.files);
  for (const { file, reason } of inventories.flatMap((inventory) => inventory.strays)) {
    problems.push(at(warning('UNREACHABLE_FILE', `No search will find this file: ${reason}`), file));
  }
  // A package with a manifest may have all its text in code.
  if (!files.length && !problems.length && !readPackage(folder).declared) {
    throw new Failure(`No bundles were found in ${shown(folder)}. Name the folder that holds the files.`, WRONG_USAGE);
  }
  for (const file of withProgress('Checking', files)) {
    for (const problem of checkFile(file, sourceOf(file.name, sources), options.compat === 'jdk'))
      problems.push(problem);
  }

  // An override is meant to be sparse, so it adds to a locale's coverage but does not make it one to measure.
  const translations = files.filter(
    (file) => !isRoot(file.locale) && sources.has(file.name) && !(file.provision && file.provision.priority > 0),
  );
  const coverage = localesOf(translations).map((locale) => coverageOf(locale, files, sources));
  for (const { locale, translated, total, percent } of coverage) {
    if (translated * 100 >= (options.minCoverage ?? 0) * total) continue;
    const message = `${locale} has ${translated} of ${total} keys (${percent}%), under the minimum of ${options.minCoverage}%`;
    problems.push(
      at(error('LOW_COVERAGE', message), translations.find((file) => String(file.locale) === locale)!.file),
    );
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

function subjectIn(folder: string, options: Options): Subject {
  if (!fs.existsSync(path.join(folder, 'package.json'))) return plainFolder(folderAsPackage(folder, options));
  try {
    const pack = readPackage(folder);
    if (pack.error) throw pack.error;
    return pack.declared && !isConsumer(pack) ? onePack(pack, options) : application(new Project(folder));
  } catch (thrown) {
    if (!(thrown instanceof LocalepackError)) throw thrown;
    return { inventories: [], sources: new Map(), problems: [fromError(thrown)] };
  }
}

function plainFolder(pack: Package): Subject {
  const inventory = takeInventory(pack, true);
  return { inventories: [inventory], sources: sourceFilesIn(inventory), problems: [] };
}

function onePack(pack: Package, options: Options): Subject {
  const project = projectAround(pack, options.consumer);
  const note = `The package that ${pack.name} translates was not found, so nothing was compared with its text. Name it with --consumer.`;
  if (!project && options.minCoverage) throw new Failure(note, WRONG_USAGE);
  return {
    inventories: [takeInventory(pack, false)],
    sources: project ? sourcesFor(pack, project) : new Map(),
    problems: checkManifest(pack, project?.consumers),
    note: project ? undefined : note,
  };
}

function application(project: Project): Subject {
  const { consumers, packages } = project;
  const reached = packages.filter((pack) =>
    consumers.some((consumer) => consumer === pack || usesPack(consumer, pack)),
  );
  return {
    inventories: reached.map((pack) => project.inventory(pack)),
    sources: new Map(consumers.toReversed().flatMap((consumer) => [...project.sourceFiles(consumer)])),
    problems: [...project.problems.map(fromError), ...packages.flatMap((pack) => checkManifest(pack, consumers))],
  };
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
