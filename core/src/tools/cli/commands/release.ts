import { Command, InvalidArgumentError } from 'commander';
import { isInside } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { packageRootOf } from '../../../node/disk/package-root.js';
import { isConsumer, readPackage } from '../../../node/packages/package.js';
import { Baseline } from '../../checks/baseline.js';
import { checkFolder } from '../../checks/check.js';
import { Failure, UsageFailure } from '../../output/failure.js';
import { isVersion } from '../../output/versions.js';
import { count, shown } from '../../output/wording.js';
import type { ReleaseOptions } from '../../release/plan.js';
import { Publisher } from '../../release/publish.js';
import { releasePacks, type ReleaseResult } from '../../release/release.js';
import type { Coverage } from '../../texts/coverage.js';
import { examples, jsonOption, minCoverageOption } from '../arguments.js';
import { paint, plain, print, printJson, printWarning, withProgress } from '../terminal.js';

interface Options extends ReleaseOptions {
  publish?: boolean;
  baseline?: string;
  json?: boolean;
}

const MOST_NAMED = 3;

function toVersion(value: string): string {
  if (isVersion(value)) return value;
  throw new InvalidArgumentError('Use a version such as 2.0.1 or 2.0.1-fr.1.');
}

export const release = new Command('release')
  .description('write a pack for each language in this package, and one that depends on them all')
  .argument('[npm-arguments...]', 'after --, the arguments for npm publish')
  .requiredOption('--out <dir>', 'a folder for the packs alone')
  .option('--pack-version <version>', "the packs' version (default: this package's)", toVersion)
  .addOption(minCoverageOption('leave out the locales that have less than this much of the text'))
  .option('--brandings <name...>', 'the brandings whose translations go into the packs (default: none)')
  .option('--publish', 'run npm publish for each pack whose version the registry lacks')
  .option('--strict', 'write nothing if check finds an error, or if the lock file has been lost')
  .option('--baseline <file>', 'count only the errors that this baseline of check lacks')
  .addOption(jsonOption())
  .addHelpText('after', examples('release --out packs', 'release --out packs --publish -- --tag next'))
  .action(run);

async function run(npmArguments: string[], options: Options): Promise<void> {
  if (npmArguments.length && !(options.publish && process.argv.includes('--')))
    throw new UsageFailure('release runs in the folder of the package. Arguments for npm go after --publish --.');
  const folder = packageRootOf(process.cwd());
  const publisher = options.publish ? new Publisher(folder, npmArguments) : undefined;
  const errors = await errorsIn(folder, options.baseline);
  if (errors && options.strict)
    throw new Failure(`Nothing was written, because localepack check finds ${count(errors, 'error')}.`);

  const result = await releasePacks(folder, options, withProgress);
  const leftOut = result.leftOut.map((each) => ({ ...each, file: shown(each.file) }));
  for (const message of result.warnings) printWarning({ message });
  if (!options.json) printRelease({ ...result, leftOut }, errors);

  publisher?.requireNoStepBack(result.packs);
  // The package that depends on the others comes last, so that it is never published without them.
  const packs = result.packs.map((pack, index) => {
    const { name, version, directory, locales, coverage } = pack;
    if (options.publish) process.stderr.write(`Publishing ${index + 1}/${result.packs.length}: ${name}@${version}\n`);
    const outcome = publisher?.publish(pack);
    if (outcome && !options.json) print(`${name}@${version}: ${outcome}`);
    return { name, version, directory: shown(directory), locales, coverage, outcome };
  });
  if (options.json) printJson({ packs, leftOut, belowMinimum: result.belowMinimum, errors, warnings: result.warnings });
}

/** How many errors `check` finds in the package's own text. Those of installed packs are not part of the release. */
async function errorsIn(folder: string, baseline: string | undefined): Promise<number> {
  if (!isConsumer(readPackage(folder))) return 0;
  const resources = path.join(folder, readPackage(folder).manifest.resources);
  const compare = baseline === undefined ? undefined : new Baseline(baseline, () => true).comparer();
  const report = await checkFolder(folder, {}, withProgress);
  const { problems } = compare?.(report.problems) ?? report;
  return problems.filter(({ severity, file }) => severity === 'error' && isInside(resources, file)).length;
}

const figuresOf = (coverage: Coverage[]): string =>
  coverage.map(({ locale, percent }) => `${locale} ${Math.floor(percent)}%`).join(', ');

function printRelease({ packs, leftOut, belowMinimum }: ReleaseResult, errors: number): void {
  for (const { directory, version, coverage } of packs)
    print(`${plain(shown(directory))} ${version}  ${paint('dim', figuresOf(coverage) || 'every language')}`);
  if (belowMinimum.length) print(`Left out by --min-coverage: ${figuresOf(belowMinimum)}`);
  for (const { file, reason, keys } of leftOut) {
    const named = keys.slice(0, MOST_NAMED).join(', ') + (keys.length > MOST_NAMED ? ', …' : '');
    print(plain(`Left out of ${file}: ${count(keys.length, 'text')}, ${reason} (${named})`));
  }
  print(`localepack check finds ${count(errors, 'error')}.`);
}
