import { Command } from 'commander';
import { checkFolder, type CheckOptions, type CheckReport } from '../../checks/check.js';
import { count, shown } from '../../project/wording.js';
import { addDecisions, compatOption, consumerOption, examples, jsonOption, toFolder, toPercent } from '../arguments.js';
import { bar, paint, plain, print, printJson, PROBLEMS_FOUND, withProgress } from '../terminal.js';

interface Options extends CheckOptions {
  json?: boolean;
  strict?: boolean;
}

export const check = addDecisions(new Command('check'))
  .description('find faults in an application and its packs, in one pack, or in a folder of files')
  .argument('[folder]', 'what to check (default: this folder)', toFolder)
  .option('--min-coverage <percent>', 'fail for a locale that has fewer of the keys', toPercent)
  .option('--strict', 'fail on warnings too')
  .addOption(compatOption())
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('check --min-coverage 90', 'check src/main/resources --compat jdk'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const report = await checkFolder(folder, options, withProgress);
  const problems = report.problems.map(({ severity, code, file, line, key, message }) => ({
    severity,
    code,
    file: shown(file),
    line,
    key,
    message,
  }));
  if (options.json) printJson({ problems, coverage: report.coverage, notes: report.syntaxNotes });
  else printReport({ ...report, problems });
  if (problems.some(({ severity }) => options.strict || severity === 'error')) process.exitCode = PROBLEMS_FOUND;
}

function printReport({ problems, coverage, files, note, syntaxNotes = [] }: CheckReport): void {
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
  for (const each of syntaxNotes) print(plain(each));
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  print(`${count(files, 'file')}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`);
}
