import { Command } from 'commander';
import { count, shown } from '../../output/wording.js';
import { syncFolder, type SyncOptions } from '../../sync/sync.js';
import { consumerOption, examples, jsonOption, toFolder, toLocales } from '../arguments.js';
import { plain, print, printJson, printWarning, withProgress } from '../terminal.js';

interface Options extends SyncOptions {
  json?: boolean;
}

export const sync = new Command('sync')
  .description("bring a pack, or a consumer's own translations, up to date with the source text")
  .argument('[pack]', 'the folder of a pack or of a consumer (default: this folder)', toFolder)
  .addOption(consumerOption())
  .option('--accept [key...]', 'say that these stale translations are right, as title or cart:title (default: all)')
  .option('--locale <tag>', 'accept only the translations into this locale; may be repeated', toLocales)
  .option('--prune', 'remove the translations that no call reaches')
  .option('--dry-run', 'say what would change, and write nothing')
  .addOption(jsonOption())
  .addHelpText('after', examples('sync', 'sync shop-locale-fr --consumer shop', 'sync --accept cart:title --locale de'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const { name, files, stale, ...result } = await syncFolder(folder, options, withProgress);
  const moved = result.moved.map((each) => ({
    ...each,
    file: shown(each.file),
    toFile: each.toFile && shown(each.toFile),
  }));
  const relinked = result.relinked.map((each) => ({ ...each, file: shown(each.file) }));
  const unfit = result.unfit.map((each) => ({ ...each, file: shown(each.file) }));
  const removed = result.removed?.map((each) => ({ ...each, file: shown(each.file) }));
  const acceptedTexts = result.accepted.map((each) => ({ ...each, file: shown(each.file) }));
  const accepted = acceptedTexts.flatMap(({ keys }) => keys).length;
  const report = files.map((each) => ({ ...each, file: shown(each.file) }));
  for (const message of result.notes) printWarning({ message });
  if (options.json)
    return printJson({
      files: report,
      accepted,
      stale,
      ...(accepted > 0 && { acceptedTexts }),
      ...(moved.length > 0 && { moved }),
      ...(relinked.length > 0 && { relinked }),
      ...(unfit.length > 0 && { unfit }),
      removed,
    });
  for (const { file, keys, added } of report) {
    const outcome = added
      ? `added ${count(keys.length, 'key')}`
      : `a module or a legacy encoding cannot be edited; add ${keys.join(', ')}`;
    print(plain(`${file}: ${outcome}`));
  }
  for (const { file, from, to, toFile } of moved)
    print(plain(`${file}: moved ${from} to ${to}${toFile ? ` in ${toFile}` : ''}`));
  for (const { file, key } of relinked) print(plain(`${file}: a link in ${key} has followed its key`));
  for (const { file, key, reason } of unfit) print(plain(`${file}: ${key} needs your attention: ${reason}`));
  for (const { file, keys } of removed ?? []) print(plain(`${file}: removed ${keys.join(', ')}`));
  for (const { file, keys } of acceptedTexts) print(plain(`${file}: accepted ${keys.join(', ')}`));
  if (removed) print(`Removed ${count(removed.flatMap(({ keys }) => keys).length, 'translation')}.`);
  if (accepted) print(`Accepted ${count(accepted, 'translation')}.`);
  if (stale) print(`The source text of ${count(stale, 'translation')} has changed. localepack check names them.`);
  else if (!report.length && !unfit.length) print(`${plain(name)} is up to date.`);
  if (options.dryRun) print('That was a dry run, so nothing was written.');
}
