import { Command } from 'commander';
import { destinationOf } from '../../../node/disk/atomic-write.js';
import { path } from '../../../node/disk/node.js';
import { searchPath } from '../../../node/packages/discovery.js';
import type { Package } from '../../../node/packages/package.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { Failure, UsageFailure } from '../../output/failure.js';
import { compareVersions } from '../../output/versions.js';
import { count, shown } from '../../output/wording.js';
import { readIncoming } from '../../packs/incoming.js';
import { type Added, addPacks, removePack } from '../../packs/pack-folder.js';
import { consumerFolder } from '../../project/consumers.js';
import type { Project } from '../../project/project.js';
import { type Mistake, mistakesInSearchPath } from '../../project/search-path.js';
import { projectIn } from '../../project/shipped.js';
import { contestedLocales, describeProvision, type Provided } from '../../reports/listing.js';
import { consumerOption, examples, jsonOption } from '../arguments.js';
import { plain, print, printJson, printWarning } from '../terminal.js';

interface Options {
  into?: string;
  remove?: string;
  consumer?: string;
  json?: boolean;
}

export const add = new Command('add')
  .description('put packs into a folder for LOCALEPACK_PATH, or upgrade them there; it needs no npm')
  .argument('[file...]', 'the tarballs, as npm pack makes them')
  .option('--into <folder>', 'the folder of packs (default: the first in LOCALEPACK_PATH)')
  .option('--remove <name>', 'take the pack of this name out')
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText(
    'after',
    examples('add shop-locale-de-1.2.0.tgz --into /data/packs', 'add --remove shop-locale-de --into /data/packs'),
  )
  .action(run);

async function run(files: string[], { into: named, remove, consumer, json }: Options): Promise<void> {
  if (Boolean(files.length) === Boolean(remove))
    throw new UsageFailure('Name some .tgz files, or one pack with --remove.');
  const [first] = searchPath();
  if (!named && !first) throw new UsageFailure('Name the folder of packs with --into.');
  const into = path.resolve(named ?? first!);

  if (remove) {
    const { replaced, setAside } = await removePack(remove, into);
    if (json) return printJson({ removed: replaced.map(({ name, version = null }) => ({ name, version })), setAside });
    return print(...[`Removed ${remove} from ${shown(into)}.`, ...setAside.map(noteOnKept)].map(plain));
  }
  const product = consumer === undefined ? process.cwd() : consumerFolder(consumer);
  const added = await addPacks(files.map(readIncoming), into);
  const project = projectOrNone(product);
  // The mistakes are those of the installation as it is, before the report puts each pack into it.
  const mistakes = project ? mistakesInSearchPath(project.project) : [];
  const reports = added.map((each) => reportOn(each, project));
  if (json) printJson({ added: reports });
  else for (const report of reports) print(...linesOf(report).map(plain));
  const isAbout = ({ message }: Mistake): boolean =>
    added.some((each) => message.startsWith(`${each.package.name} is`));
  for (const mistake of mistakes.filter(isAbout)) printWarning(mistake);

  const isFound = searchPath().some((each) => destinationOf(each) === destinationOf(into));
  if (!isFound && !added.every(({ package: pack }) => project?.found.includes(pack.directory)))
    printWarning({ message: `The product finds these only if its LOCALEPACK_PATH has ${into}. Here it does not.` });
}

const noteOnKept = (folder: string): string =>
  `  The old one was not as add had written it, so it is kept in ${shown(folder)}.`;

/** The packs are in place by now, so a product that cannot be read only leaves the report shorter. */
function projectOrNone(folder: string): { project: Project; found: string[] } | undefined {
  try {
    const project = projectIn(folder);
    return { project, found: project.packages.map(({ directory }) => directory) };
  } catch (error) {
    if (!(error instanceof Failure || error instanceof LocalepackError)) throw error;
    return void printWarning(error);
  }
}

interface Report {
  name: string;
  version: string | null;
  directory: string;
  /** The versions that it took the place of. */
  replaced: (string | null)[];
  isDowngrade: boolean;
  setAside: string[];
  provides: Provided[];
  /** The other packs for the same locale whose texts win over its own. */
  beneath: string[];
}

function reportOn({ package: pack, replaced, setAside }: Added, product: { project: Project } | undefined): Report {
  const project = product?.project.including(pack);
  const isNewer = ({ version = '' }: Package): boolean => compareVersions(version, pack.version ?? '') > 0;
  return {
    name: pack.name,
    version: pack.version ?? null,
    directory: shown(pack.directory),
    replaced: replaced.map(({ version = null }) => version),
    isDowngrade: replaced.some(isNewer),
    setAside: setAside.map(shown),
    beneath: project ? winnersOver(pack, project) : [],
    provides: project ? pack.manifest.provides.map((each) => describeProvision(each, pack, project)) : [],
  };
}

function winnersOver({ name }: Package, project: Project): string[] {
  const contests = project.consumers.flatMap((consumer) => contestedLocales(project, consumer));
  const isTranslation = (rival: string): boolean =>
    project.packs.some((each) => each.name === rival && each.manifest.provides.every(({ priority }) => !priority));
  return [...new Set(contests.flatMap(({ packs }) => packs.slice(0, Math.max(0, packs.indexOf(name)))))].filter(
    isTranslation,
  );
}

function linesOf({ name, version, directory, replaced, isDowngrade, provides, setAside, beneath }: Report): string[] {
  const earlier = replaced.length
    ? `, in place of ${replaced.map((each) => each ?? 'one with no version').join(' and ')}`
    : '';
  const title = `Added ${[name, version].filter(Boolean).join(' ')} as ${directory}${earlier}.`;
  return [
    isDowngrade ? `${title} That is a downgrade.` : title,
    ...provides.map((each) => `  ${giftOf(each)}`),
    ...beneath.map(
      (rival) =>
        `  Where ${rival} has a text too, that one wins. To change such a text, run: localepack create --override`,
    ),
    ...setAside.map(noteOnKept),
  ];
}

function giftOf({ service, priority, usedBy, locales, terms = {}, stale }: Provided): string {
  const texts = locales.map((each) => {
    const label = each.locale === 'und' ? 'the source language' : each.locale;
    if (!('percent' in each)) return label;
    return `${label} (${priority > 0 ? count(each.translated, 'text') : `${Math.floor(each.percent)}%`})`;
  });
  const words = Object.keys(terms).length ? [count(Object.keys(terms).length, 'renamed word')] : [];
  const given = [...texts, ...words].join(', ') || 'nothing';
  if (!usedBy.length) return `It has ${given} for ${service}, which no product in this folder uses.`;
  const outdated = stale
    ? ` It was made for another release, so ${count(stale, 'text')} no longer ${stale > 1 ? 'fit' : 'fits'}.`
    : '';
  return `It gives ${given} to ${usedBy.join(' and ')}.${outdated}`;
}
