// The text that `check` prints.
import { path } from '../../node/disk/node.js';
import { groupBy } from '../../portable/base/values.js';
import type { Comparison } from '../checks/baseline.js';
import type { CheckReport } from '../checks/check.js';
import { count, shown } from '../output/wording.js';
import type { Problem } from '../texts/check/problem.js';
import { bar, paint, plain, print } from './terminal.js';

/** From this many problems on, the list no longer fits a screen, and counts follow it. */
const MANY = 50;

function lineOf({ severity, code, file, line, key, message }: Problem): string {
  const label = paint(severity === 'error' ? 'red' : 'yellow', severity);
  return `${plain(shown(file))}:${line}: ${label} ${key ? `${paint('bold', plain(key))}: ` : ''}${plain(message)} ${paint('dim', code)}`;
}

/** A workflow command of GitHub Actions. It wants each path from the root of the repository. */
function annotationOf({ severity, code, file, line, key, message }: Problem): string {
  const relative = path.relative(process.env.GITHUB_WORKSPACE || process.cwd(), file).replaceAll(path.sep, '/');
  const property = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);
  const data = (key ? `${key}: ${message}` : message).replace(/[%\r\n]/g, encodeURIComponent);
  return plain(`::${severity} file=${property(relative)},line=${line},title=${property(code)}::${data}`);
}

export function printCheckReport(
  report: CheckReport,
  baseline: (Comparison & { file: string }) | undefined,
  format: 'text' | 'github',
): void {
  const { problems, coverage, files, note, notes = [] } = report;
  for (const problem of problems) print(format === 'github' ? annotationOf(problem) : lineOf(problem));
  for (const { code, file, key } of baseline?.fixed ?? [])
    print(
      `${plain(file)}: ${paint('green', 'fixed')} ${key ? `${paint('bold', plain(key))} ` : ''}${paint('dim', plain(code))}`,
    );
  if (problems.length || baseline?.fixed.length) print('');
  const width = Math.max(...coverage.map(({ locale }) => locale.length));
  for (const { locale, percent, translated, total } of coverage)
    print(`${locale.padEnd(width)}  ${bar(percent)}  ${translated}/${total}`);
  print(...[...(note ? [note] : []), ...notes].map(plain));
  if (problems.length >= MANY) printCounts(report);
  if (baseline) {
    const { known, fixed, file } = baseline;
    print(
      `${plain(shown(file))} has ${count(known, 'known problem')}${fixed.length ? `, and ${fixed.length} fixed; --update-baseline removes those` : ''}.`,
    );
  }
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  print(`${count(files, 'file')}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`);
}

/** The largest group comes first. */
const largestFirst = (problems: Problem[], nameOf: (problem: Problem) => string | undefined): [string, Problem[]][] =>
  [...groupBy(problems, nameOf)]
    .flatMap(([name, some]): [string, Problem[]][] => (name ? [[name, some]] : []))
    .sort((a, b) => b[1].length - a[1].length);

function printCounts({ problems, locales }: CheckReport): void {
  const byLocale = (some: Problem[]): string =>
    largestFirst(some, ({ file }) => locales.get(file))
      .map(([tag, own]) => `${tag} ${own.length}`)
      .join(', ');
  const rows: [string, Problem[]][] = [...largestFirst(problems, ({ code }) => code), ['In all', problems]];
  const width = Math.max(...rows.map(([name]) => name.length));
  const digits = String(problems.length).length;
  print(
    '',
    ...rows.map(([name, some]) =>
      `${name.padEnd(width)}  ${String(some.length).padStart(digits)}  ${byLocale(some)}`.trimEnd(),
    ),
    '',
  );
}
