import { Command } from 'commander';
import { path } from '../../../node/disk/node.js';
import { packageRootOf } from '../../../node/disk/package-root.js';
import { searchPath } from '../../../node/packages/discovery.js';
import { isConsumer, readPackage } from '../../../node/packages/package.js';
import { textsIn } from '../../../portable/bundle/rewritten.js';
import { type FindOptions, indexOfProject } from '../../find/installed-texts.js';
import { UsageFailure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import { projectAround } from '../../project/consumers.js';
import type { Project } from '../../project/project.js';
import { projectIn } from '../../project/shipped.js';
import { brandingOption, consumerOption, examples, jsonOption, toFolder, toLocales } from '../arguments.js';
import { paint, plain, print, printJson, printWarning, withProgress } from '../terminal.js';

interface Options extends FindOptions {
  consumer?: string;
  json?: boolean;
}

/** The text lists this many, and beyond them all that fit as a whole. */
const MOST_SHOWN = 20;

export const find = new Command('find')
  .description('find the key of a text that is on the screen')
  .argument('<text>', 'the words as they were copied, or a part of them')
  .argument('[folder]', 'the folder of an application or of a pack (default: this folder)', toFolder)
  .option('--locale <tag>', 'the language of the screen; may be repeated (default: all)', toLocales)
  .addOption(brandingOption())
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('find "Check every 60 seconds"', 'find "3 Dateien" --locale de'))
  .action((text: string, folder: string | undefined, options: Options) => run(text, folder ?? process.cwd(), options));

/** A pack is searched as its consumer would show it, whether or not it is installed there. */
function projectToSearch(folder: string, consumer: string | undefined): Project {
  const pack = readPackage(packageRootOf(folder));
  if (pack.error) throw pack.error;
  if (!pack.manifest.provides.length || isConsumer(pack)) return projectIn(folder);
  process.env.LOCALEPACK_PATH = [pack.directory, ...searchPath()].join(path.delimiter);
  const project = projectAround(pack, consumer);
  if (project) return project;
  throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);
}

async function run(text: string, folder: string, options: Options): Promise<void> {
  if (!text.trim()) throw new UsageFailure('Give some words to look for.');
  const project = projectToSearch(folder, options.consumer);
  if (!project.consumers.length)
    throw new UsageFailure(`${shown(folder)} has no texts. To set up a project, run: localepack init`);
  const index = await indexOfProject(project, options, printWarning, withProgress);
  const matches = index.find(text);
  if (options.json)
    return printJson({ matches: matches.map((match) => ({ ...match, file: match.file && shown(match.file) })) });
  if (!matches.length) return print('No text has those words. Try fewer of them, and leave out names and numbers.');
  if (!matches[0]!.isSure) print('No text fits well. These come closest:');
  const listed = matches.filter((match, position) => position < MOST_SHOWN || match.isWhole);
  for (const { baseName, key, locale, text: pattern, package: owner, values } of listed) {
    const given = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
    print(
      `${paint('bold', plain(`${baseName}:${key}`))}  ${paint('dim', plain(`${locale}, from ${owner}`))}`,
      `  ${plain(textsIn(pattern).join(' | '))}${given.length ? paint('dim', plain(`  with ${given.join(', ')}`)) : ''}`,
    );
  }
  if (listed.length < matches.length) print(`There are ${matches.length - listed.length} more, which --json lists.`);
}
