import { Command, InvalidArgumentError, Option } from 'commander';
import { path } from '../../../node/disk/node.js';
import { TEXT_FORMAT_NAMES } from '../../../portable/formats/table.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { count, shown } from '../../output/wording.js';
import { type CreateOptions, createPack } from '../../packs/create.js';
import { consumerOption, examples, forceOption, jsonOption, toPackageName, toRealLocale } from '../arguments.js';
import { plain, print, printJson, printWarning } from '../terminal.js';

interface Options extends CreateOptions {
  json?: boolean;
}

export const create = new Command('create')
  .description('start a data-only pack, with every key to translate')
  .argument('[locale]', 'the language of the pack; a pack of terms has none', toRealLocale)
  .addOption(consumerOption())
  .option('--name <name>', "the pack's name (default: <consumer>-locale-<locale>)", toPackageName)
  .option('--out <dir>', "the pack's folder (default: its name)")
  .addOption(new Option('--format <format>', "the files' format (default: the consumer's)").choices(TEXT_FORMAT_NAMES))
  .option('--override', 'make a sparse pack that wins over the others')
  .option(
    '--match <text>',
    'with --override: only the keys whose text has this, filled in and ready to edit; may repeat',
    (value: string, earlier: string[] = []) => [...earlier, value],
  )
  .option('--term <from=to>', 'with --override: replace a word in every language; may repeat', addTerm)
  .option('--branding <name>', 'with --term: only for lookups with this branding')
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText(
    'after',
    examples(
      'create fr --consumer shop',
      'create fr --format po',
      'create en --override --match Delete',
      'create --override --term Seerr=Acme --name acme-wording',
    ),
  )
  .action(run);

function addTerm(value: string, earlier: [string, string][] = []): [string, string][] {
  const split = value.indexOf('=');
  const from = value.slice(0, Math.max(split, 0)).trim();
  if (!from) throw new InvalidArgumentError('Use a word and its replacement, such as Seerr=Acme.');
  return [...earlier, [from, value.slice(split + 1).trim()]];
}

function run(locale: Locale | undefined, options: Options): void {
  const { name, keys, skipped, sources, ...made } = createPack(locale, options);
  const directory = shown(made.directory);
  for (const message of made.notes) printWarning({ message });
  const files = made.files.map(shown);
  if (options.json) return printJson({ name, directory, files, keys, skipped });

  const content = locale ? count(keys, 'key') : count(options.term!.length, 'term');
  print(`Created ${plain(name)} with ${content} in:`, ...files.map((file) => `  ${plain(file)}`));
  if (skipped.length) {
    const advice = '--format json holds lists and every character.';
    print(plain(`Left out, since this format cannot hold them: ${skipped.join(', ')}. ${advice}`));
  }
  if (sources.length)
    print(
      plain(
        `The source text is in ${shown(sources.length > 1 ? path.dirname(sources[0]!) : sources[0]!)}. To see it beside each key, use --format po.`,
      ),
    );
  const consumer = options.consumer ? ` --consumer ${options.consumer}` : '';
  print(
    `${locale ? 'Edit the text, then' : 'To see where the old words remain,'} run: localepack check ${directory}${consumer}`,
  );
}
