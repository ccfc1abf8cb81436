import { Command, Option } from 'commander';
import { path } from '../../../node/disk/node.js';
import { TEXT_FORMAT_NAMES } from '../../../portable/formats/table.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { type CreateOptions, createPack } from '../../packs/create.js';
import { count, shown } from '../../project/wording.js';
import { consumerOption, examples, forceOption, jsonOption, toPackageName, toRealLocale } from '../arguments.js';
import { plain, print, printJson } from '../terminal.js';

interface Options extends CreateOptions {
  json?: boolean;
}

export const create = new Command('create')
  .description('start a data-only pack, with every key to translate')
  .argument('<locale>', 'the language of the pack', toRealLocale)
  .addOption(consumerOption())
  .option('--name <name>', "the pack's name (default: <consumer>-locale-<locale>)", toPackageName)
  .option('--out <dir>', "the pack's folder (default: its name)")
  .addOption(new Option('--format <format>', "the files' format (default: the consumer's)").choices(TEXT_FORMAT_NAMES))
  .option('--override', 'make a sparse pack that wins over the others')
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText(
    'after',
    examples('create fr --consumer shop', 'create fr --format po', 'create en --override --name acme-wording'),
  )
  .action(run);

function run(locale: Locale, options: Options): void {
  const { name, keys, skipped, sources, ...made } = createPack(locale, options);
  const directory = shown(made.directory);
  const files = made.files.map(shown);
  if (options.json) return printJson({ name, directory, files, keys, skipped });

  print(`Created ${plain(name)} with ${count(keys, 'key')} in:`, ...files.map((file) => `  ${plain(file)}`));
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
  print(`Edit the text, then run: localepack check ${directory}${consumer}`);
}
