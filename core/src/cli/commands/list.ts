import { Command } from 'commander';
import type { Provision } from '../../packages/manifest.js';
import type { Package } from '../../packages/package.js';
import { Project } from '../../project/project.js';
import { covers, serviceOf } from '../../spi/names.js';
import { examples, jsonOption, toFolder } from '../arguments.js';
import { sourcesFor } from '../consumers.js';
import { type Coverage, coverageOf, localesOf } from '../coverage.js';
import { PROBLEMS_FOUND } from '../failure.js';
import { bar, paint, plain, print, printJson, shown } from '../terminal.js';
import { usersOf, whyUnused } from '../usage.js';

interface Provided {
  service: string;
  priority: number;
  kind: 'data' | 'code';
  usedBy: string[];
  /** Why nothing uses it. */
  unused: string | null;
  /** Without figures where there are no files to count, or no source to count them against. */
  locales: (Coverage | { locale: string })[];
  brandings: string[];
}

export const list = new Command('list')
  .description('show the installed packs, what they provide, and how much of it is translated')
  .argument('[folder]', 'the application (default: this folder)', toFolder)
  .addOption(jsonOption())
  .addHelpText('after', examples('list'))
  .action((folder: string | undefined, options: { json?: boolean }) => run(folder ?? process.cwd(), options.json));

function run(folder: string, json: boolean | undefined): void {
  const project = new Project(folder);
  const packs = project.packs
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((pack) => ({
      name: pack.name,
      version: pack.version ?? null,
      directory: shown(pack.directory),
      provides: pack.manifest.provides.map((provision) => describe(provision, pack, project)),
    }));
  const consumers = project.consumers
    .filter(({ declared }) => declared)
    .map(({ name, manifest }) => ({ name, uses: manifest.uses, rootLocale: manifest.rootLocale }));
  const broken = project.problems.map((problem) => ({ name: problem.package ?? null, message: problem.message }));
  if (broken.length) process.exitCode = PROBLEMS_FOUND;
  if (json) return printJson({ consumers, packs, broken });

  for (const { name, uses, rootLocale } of consumers)
    print(`${paint('bold', plain(name))} (${rootLocale}) uses ${plain(uses.join(', ')) || 'nothing'}`);
  if (!packs.length) print('No packs are installed.');
  for (const { name, version, provides } of packs) {
    print('', `${paint('bold', plain(name))} ${paint('dim', plain(version ?? ''))}`.trimEnd());
    provides.forEach(printProvided);
  }
  for (const { message } of broken) print('', `${paint('red', 'skipped')} ${plain(message)}`);
}

function describe(provision: Provision, pack: Package, project: Project): Provided {
  const { service, priority } = provision;
  const files = project.inventory(pack).files.filter((file) => file.provision === provision);
  const sources = new Map([...sourcesFor(pack, project)].filter(([name]) => covers(service, serviceOf(name))));
  const brandOf = (name: string): string | undefined => {
    const base = sources.has(name) ? undefined : [...sources.keys()].find((each) => name.startsWith(`${each}_`));
    return base && name.slice(base.length + 1);
  };
  const measurable = sources.size && (!provision.with || files.length);
  return {
    service,
    priority,
    kind: provision.with ? 'code' : 'data',
    usedBy: usersOf(provision, project.consumers).map(({ name }) => name),
    unused: whyUnused(provision, project.consumers) ?? null,
    locales: (provision.locales ?? localesOf(files)).map((locale) =>
      measurable ? coverageOf(locale, [{ sources, files }], priority > 0) : { locale: `${locale}` },
    ),
    brandings: [...new Set(files.flatMap(({ name }) => brandOf(name) ?? []))],
  };
}

function printProvided({ service, priority, kind, unused, locales, brandings }: Provided): void {
  const details = [
    kind === 'code' ? 'code' : 'data only',
    `priority ${priority}`,
    ...brandings.map((name) => `branding ${name}`),
  ];
  print(`  ${plain(service)}  ${paint('dim', plain(details.join(', ')))}`);
  if (unused) print(`    ${paint('yellow', 'unused')} ${plain(unused)}`);
  for (const each of locales) {
    const label = (each.locale === 'und' ? 'root' : each.locale).padEnd(7);
    print(
      `    ${'percent' in each ? `${label} ${bar(each.percent)}  ${each.translated}/${each.total}` : label.trimEnd()}`,
    );
  }
}
