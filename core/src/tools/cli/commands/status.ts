import { Command, Option } from 'commander';
import { textsIn } from '../../../portable/bundle/rewritten.js';
import type { Locale } from '../../../portable/locale/locale.js';
import type { Row } from '../../texts/row.js';
import { count, excerpt, shown } from '../../output/wording.js';
import { type LocaleStatus, statusOf } from '../../reports/status.js';
import { percentOf } from '../../texts/coverage.js';
import { entriesOfWording } from '../../texts/row.js';
import { consumerOption, examples, jsonOption, toFolder, toLocales } from '../arguments.js';
import { bar, plain, print, printJson, withProgress } from '../terminal.js';

interface Options {
  consumer?: string;
  locale?: Locale[];
  format: 'text' | 'markdown';
  json?: boolean;
}

export const status = new Command('status')
  .description('show how much of each locale is translated, and how many words are left')
  .argument('[folder]', 'the folder of a pack or of a consumer (default: this folder)', toFolder)
  .option('--locale <tag>', 'also list what is left in this locale; may be repeated', toLocales)
  .addOption(
    new Option('--format <name>', 'markdown is for a pull request').choices(['text', 'markdown']).default('text'),
  )
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('status', 'status --locale de', 'status --format markdown'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const { locales, rows, packs } = await statusOf(folder, options, withProgress);
  if (options.json)
    return printJson({ locales, rows: rows?.map((row) => ({ ...row, file: row.file && shown(row.file) })) });
  if (locales.length) print((options.format === 'markdown' ? asMarkdown : asPlainText)(locales, rows ?? []).join('\n'));
  else print('This package has no translation yet. To see what a new one takes, name it with --locale.');
  if (packs.length && options.format === 'text')
    print(
      plain(
        `The installed packs are not counted. list has their figures, and so has: localepack status ${shown(packs[0]!.directory)}`,
      ),
    );
}

const sourceOfRow = ({ key, source }: Row): string =>
  excerpt(textsIn(entriesOfWording(key, source).at(-1)?.value).join(' | '));

function asPlainText(locales: LocaleStatus[], rows: Row[]): string[] {
  const width = Math.max(...locales.map(({ locale }) => locale.length));
  const listed = rows.map((row) =>
    plain(`${row.locale}  ${row.state.padEnd('missing'.length)}  ${row.baseName}:${row.key}  ${sourceOfRow(row)}`),
  );
  const figures = locales.map(({ locale, total, current, wordsLeft, ...open }) => {
    const states = Object.entries(open).flatMap(([state, number]) => (number ? `${number} ${state}` : []));
    const left = states.length ? `  ${states.join(', ')}; ${count(wordsLeft, 'word')} left` : '';
    return `${locale.padEnd(width)}  ${bar(percentOf(current, total))}  ${current}/${total}${left}`;
  });
  return [...listed, ...(listed.length ? [''] : []), ...figures];
}

/** A text stays text: it makes no link, no element, no mention and no new cell. */
const inMarkdown = (text: string): string =>
  plain(text)
    .replace(/[\\`*_[\]<>|&~$!]/g, '\\$&')
    .replace(/[@#:]|\bwww(?=\.)|\bGH(?=-)/gi, '$&<!-- -->');

/** A comment on a pull request has a limit. */
const MOST_LISTED = 200;

function asMarkdown(locales: LocaleStatus[], rows: Row[]): string[] {
  const line = (...cells: unknown[]): string => `| ${cells.join(' | ')} |`;
  const figures = [
    line('Locale', 'Translated', 'Current', 'Missing', 'Stale', 'Broken', 'Words left'),
    line('---', ...Array(6).fill('---:')),
    ...locales.map(({ locale, total, current, missing, stale, broken, wordsLeft }) =>
      line(locale, `${Math.floor(percentOf(current, total))}%`, current, missing, stale, broken, wordsLeft),
    ),
  ];
  if (!rows.length) return figures;
  return [
    ...figures,
    '',
    line('Locale', 'State', 'Bundle', 'Key', 'Source text'),
    line(...Array(5).fill('---')),
    ...rows
      .slice(0, MOST_LISTED)
      .map((row) => line(row.locale, row.state, ...[row.baseName, row.key, sourceOfRow(row)].map(inMarkdown))),
    ...(rows.length > MOST_LISTED ? ['', `There are ${rows.length - MOST_LISTED} more.`] : []),
  ];
}
