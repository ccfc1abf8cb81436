import { Command } from 'commander';
import { syncPack } from '../../generate/sync.js';
import { count, shown } from '../../project/wording.js';
import { consumerOption, examples, jsonOption, toFolder } from '../arguments.js';
import { plain, print, printJson, withProgress } from '../terminal.js';

interface Options {
  consumer?: string;
  json?: boolean;
}

export const sync = new Command('sync')
  .description("add a pack's missing keys as comments, and keep all that is there")
  .argument('[pack]', "the pack's folder (default: this folder)", toFolder)
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('sync shop-locale-fr --consumer shop'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

function run(folder: string, options: Options): void {
  const { name, files } = syncPack(folder, options.consumer, withProgress);
  const report = files.map((each) => ({ ...each, file: shown(each.file) }));
  if (options.json) return printJson({ files: report });
  for (const { file, keys, added } of report) {
    const outcome = added
      ? `added ${count(keys.length, 'key')}`
      : `only .properties files are edited; add ${keys.join(', ')}`;
    print(plain(`${file}: ${outcome}`));
  }
  if (!report.length) print(`${plain(name)} is up to date.`);
}
