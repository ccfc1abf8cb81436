import { Command, Option } from 'commander';
import { Baseline } from '../../checks/baseline.js';
import { checkFolder, type CheckOptions } from '../../checks/check.js';
import { CODE_PROBLEMS } from '../../checks/code.js';
import { UsageFailure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import {
  addDecisions,
  addPath,
  compatOption,
  consumerOption,
  examples,
  jsonOption,
  toFolder,
  toPercent,
} from '../arguments.js';
import { printCheckReport } from '../check-report.js';
import { printJson, PROBLEMS_FOUND, withProgress } from '../terminal.js';

interface Options extends CheckOptions {
  json?: boolean;
  format: 'text' | 'github';
  strict?: boolean;
  updateBaseline?: boolean;
}

export const check = addDecisions(new Command('check'))
  .description('find faults in an application and its packs, in one pack, or in a folder of files')
  .argument('[folder]', 'what to check (default: this folder)', toFolder)
  .option('--code <path>', 'also find unknown and unused keys in this code; may be repeated', addPath)
  .option('--baseline <file>', 'fail only on problems that this file lacks')
  .option('--update-baseline', "write today's problems to that file")
  .option('--min-coverage <percent>', 'fail for a locale that has fewer of the keys', toPercent)
  .option('--strict', 'fail on warnings too')
  .addOption(
    new Option('--format <name>', 'github writes each problem as an annotation')
      .choices(['text', 'github'])
      .default('text'),
  )
  .addOption(compatOption())
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText(
    'after',
    examples(
      'check --code src --baseline known.json',
      'check --min-coverage 90',
      'check src/main/resources --compat jdk',
    ),
  )
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  if (options.updateBaseline && !options.baseline) throw new UsageFailure('Name the file to write with --baseline.');
  const looksFor = (code: string): boolean => Boolean(options.code) || !CODE_PROBLEMS.includes(code);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, looksFor);
  const compare = options.updateBaseline ? undefined : baseline?.comparer();

  const report = await checkFolder(folder, options, withProgress);
  if (options.updateBaseline) baseline!.write(report.problems);
  const comparison = options.updateBaseline
    ? { problems: [], known: report.problems.length, fixed: [] }
    : compare?.(report.problems);
  const { problems } = comparison ?? report;

  if (options.json)
    printJson({
      problems: problems.map(({ severity, code, file, line, key, message }) => ({
        severity,
        code,
        file: shown(file),
        line,
        key,
        message,
      })),
      coverage: report.coverage,
      notes: report.notes,
      baseline: comparison && { known: comparison.known, fixed: comparison.fixed },
    });
  else printCheckReport({ ...report, problems }, comparison && { ...comparison, file: baseline!.file }, options.format);
  if (problems.some(({ severity }) => options.strict || severity === 'error')) process.exitCode = PROBLEMS_FOUND;
}
