import { text as readAll } from 'node:stream/consumers';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { URL_VARIABLE } from './database.js';
import { Overrides, type Place, type TermPlace } from './overrides.js';

interface Flags {
  locale?: string;
  branding?: string;
  json?: boolean;
}

interface NamedTerm extends TermPlace {
  term: string;
}

const WRONG_USAGE = 2;

/** Quotes a text for printing, so that it cannot send control characters to the terminal. */
const shown = (text: string | null): string => (text === null ? 'nothing' : JSON.stringify(text));

const subjectOf = (place: Place | NamedTerm): string =>
  'term' in place ? `term ${shown(place.term)}` : `${place.baseName} ${place.key}`;

const placeOf = (place: Place | NamedTerm): string =>
  `${subjectOf(place)} (${[place.locale || 'root', place.branding].filter(Boolean).join(', ')})`.replace(
    /\p{Cc}/gu,
    '\ufffd',
  );

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const warn = ({ message }: { message: string }): void => console.error(`warning: ${message}`);

function print({ json }: Flags, result: unknown, lines: string[]): void {
  console.log(json ? JSON.stringify(result, null, 2) : lines.join('\n'));
}

function toLimit(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Expected a whole number, 1 or more.');
}

const program = new Command('localepack-postgres')
  .description(`live overrides of localepack's texts, in the database at ${URL_VARIABLE}`)
  .exitOverride();

const command = (usage: string, description: string): Command =>
  program.command(usage).description(description).option('--json', 'print JSON');

const withPlace = (each: Command, otherwise: [string, string]): Command =>
  each
    .option('--locale <tag>', `default: ${otherwise[0]}`)
    .option('--branding <name>', `such as a tenant (default: ${otherwise[1]})`);
const naming = (each: Command): Command => withPlace(each, ['the root', 'none']);
const filtering = (each: Command): Command => withPlace(each, ['all', 'all']);

command('migrate', 'create the tables, or bring them up to date').action(async (flags: Flags) => {
  const { from, to } = await new Overrides().migrate();
  print(flags, { from, to }, [
    from === to ? `The tables are up to date, at version ${to}.` : `The tables are now at version ${to}.`,
  ]);
});

naming(
  command(
    'set <baseName> <key> <text>',
    'check a text against the source, and store it; "-" reads it from standard input',
  ),
)
  .option('--application <folder>', 'whose source text to check against (default: this folder)')
  .option('--force', 'store it unchecked, as for a key of the next release')
  .action(
    async (baseName: string, key: string, given: string, flags: Flags & { application?: string; force?: boolean }) => {
      const { locale, branding, application, force } = flags;
      const text = given === '-' ? (await readAll(process.stdin)).replace(/\r?\n$/, '') : given;
      const place = { baseName, key, locale, branding };
      const warnings = await new Overrides({ application }).set({ ...place, text }, { force });
      if (!flags.json) warnings.forEach(warn);
      print(flags, { warnings }, [`Set ${placeOf(place)}.`]);
    },
  );

naming(command('unset <baseName> <key>', 'remove an override')).action(
  async (baseName: string, key: string, flags: Flags) => {
    const place = { ...flags, baseName, key };
    const removed = await new Overrides().unset(place);
    print(flags, { removed }, [removed ? `Removed ${placeOf(place)}.` : `There is no override of ${placeOf(place)}.`]);
  },
);

naming(command('term <from> <to>', 'replace a word in every text of the application and its packs')).action(
  async (term: string, replacement: string, flags: Flags) => {
    await new Overrides().term(term, replacement, flags);
    print(flags, { stored: true }, [`Set ${placeOf({ ...flags, term })}.`]);
  },
);

naming(command('unterm <from>', 'remove a term')).action(async (term: string, flags: Flags) => {
  const removed = await new Overrides().unterm(term, flags);
  const place = placeOf({ ...flags, term });
  print(flags, { removed }, [removed ? `Removed ${place}.` : `There is no ${place}.`]);
});

filtering(command('list [baseName] [key]', 'show the overrides and the terms')).action(
  async (baseName: string | undefined, key: string | undefined, flags: Flags) => {
    const rows = await new Overrides({ onWarning: warn }).list({ ...flags, baseName, key }, { terms: true });
    const lines = rows.map((each) => `${placeOf(each)}: ${shown('kind' in each ? each.replacement : each.text)}`);
    print(flags, rows, lines.length ? lines : ['There are no overrides.']);
  },
);

filtering(command('history [baseName] [key]', 'show the changes, newest first'))
  .option('--limit <count>', 'how many', toLimit, 100)
  .action(async (baseName: string | undefined, key: string | undefined, flags: Flags & { limit: number }) => {
    const changes = await new Overrides({ onWarning: warn }).history(
      { ...flags, baseName, key },
      { ...flags, terms: true },
    );
    const lines = changes.map(
      (each) =>
        `${each.changedAt.toISOString()} ${each.author ?? each.changedBy} ${placeOf(each)}: ${shown(each.oldText)} → ${shown(each.newText)}`,
    );
    print(flags, changes, lines.length ? lines : ['There are no changes.']);
  });

filtering(command('export [baseName]', 'write the overrides and the terms as an ordinary pack'))
  .requiredOption('--out <folder>', 'a new folder')
  .option('--name <package>', "default: the folder's")
  .action(async (baseName: string | undefined, flags: Flags & { out: string; name?: string }) => {
    const result = await new Overrides({ onWarning: warn }).export(flags.out, { ...flags, baseName });
    if (!flags.json)
      for (const row of result.leftOut) warn({ message: `Left out ${placeOf(row)}, which no loader could ask for` });
    const terms = result.termCount ? ` and ${counted(result.termCount, 'term')}` : '';
    print(flags, result, [`Wrote ${flags.out}, with ${counted(result.count, 'text')}${terms}.`]);
  });

program.parseAsync().catch((error: Error & { code?: string }) => {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode && WRONG_USAGE);
  process.exitCode = 1;
  if (process.argv.includes('--json'))
    print({ json: true }, { error: { code: error.code ?? 'PROVIDER_FAILED', message: error.message } }, []);
  else console.error(`error: ${error.message}`);
});
