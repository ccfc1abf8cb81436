import { Command } from 'commander';
import { path } from '../../../node/disk/node.js';
import { isRoot } from '../../../portable/locale/locale.js';
import { count, shown } from '../../output/wording.js';
import { splitFolder, type SplitOptions } from '../../packs/split.js';
import { addDecisions, examples, forceOption, jsonOption, toFolder, toPackageName } from '../arguments.js';
import { paint, plain, print, printJson, printWarning, withProgress } from '../terminal.js';

interface Options extends SplitOptions {
  json?: boolean;
}

export const split = addDecisions(new Command('split'))
  .description('turn a folder of translations into a consumer and one pack for each language')
  .argument('<folder>', 'the resources folder', toFolder)
  .requiredOption('--name <name>', "the consumer's package name", toPackageName)
  .requiredOption('--out <dir>', 'where to put the packages')
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('split src/main/resources --name shop --out packages'))
  .action(run);

function run(folder: string, options: Options): void {
  const result = splitFolder(folder, options, withProgress);
  result.broken.forEach(printWarning);
  const { withoutRoot } = result;
  const packages = result.packages.map((pack) => ({ ...pack, directory: shown(pack.directory) }));
  const copied = result.copied.map(shown);
  const unplaced = result.unplaced.map(({ file, reason }) => ({ file: shown(file), reason }));
  if (options.json) return printJson({ packages, copied, withoutRoot, unplaced });

  for (const { directory, files, locales } of packages) {
    const tags = locales.map((each) => (isRoot(each) ? 'root' : each)).join(', ') || 'no root';
    print(`${directory}  ${paint('dim', `${count(files, 'file')} (${tags})`)}`);
  }
  if (copied.length) print(`Copied into every package: ${copied.map((file) => path.basename(file)).join(', ')}`);
  if (withoutRoot.length) print(plain(`Read as families with no root file: ${withoutRoot.join(', ')}`));
  if (unplaced.length) print('', paint('yellow', 'Not placed:'));
  for (const { file, reason } of unplaced) print(plain(`  ${file}: ${reason}`));
}
