import { inspect } from 'node:util';
import { Command } from 'commander';
import { missingResource } from '../../loader/missing.js';
import { toBundle } from '../../loader/layering.js';
import { Pass } from '../../loader/pass.js';
import { Resolver } from '../../loader/resolver.js';
import { isRoot, Locale } from '../../locale/locale.js';
import { closest } from '../../packages/spelling.js';
import { Project } from '../../project/project.js';
import { dottedName, toBundleName } from '../../spi/names.js';
import { brandingOption, compatOption, consumerOption, examples, jsonOption, toLocale } from '../arguments.js';
import { consumerFolder } from '../consumers.js';
import { PROBLEMS_FOUND } from '../failure.js';
import { paint, plain, print, printJson, printWarning, shown } from '../terminal.js';

interface Options {
  locale?: Locale;
  branding?: string;
  compat?: 'jdk';
  consumer?: string;
  json?: boolean;
}

export const explain = new Command('explain')
  .description('show the search for a key, the layer that wins, and the layers that it hides')
  .argument('<baseName>', "the bundle's base name")
  .argument('<key>', 'the key')
  .option('--locale <tag>', "the locale to ask for (default: the environment's)", toLocale)
  .addOption(brandingOption())
  .addOption(compatOption())
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('explain com.example.app.Messages greeting --locale fr-CA'))
  .action(run);

async function run(
  name: string,
  key: string,
  { locale = Locale.getDefault(), branding, compat, consumer, json }: Options,
): Promise<void> {
  const baseName = dottedName(name);
  const application = process.cwd();
  const module = consumer ? consumerFolder(consumer) : ownerOf(baseName, new Project(application));
  const resolver = new Resolver({ module, application, branding, compat, onWarning: printWarning });
  const pass = new Pass(resolver.snapshot(), Infinity, true);
  const family = pass.snapshot.family(baseName);
  const found = await pass.settle(() => resolver.layers(family, locale, {}, pass));
  if (!found) throw missingResource(family, locale, pass);

  const { rootLocale } = pass.snapshot.installation.consumer.manifest;
  const bundle = toBundle(baseName, locale, found, { compat, rootLocale, warn: printWarning });
  const search = [...new Set(pass.tried)].map((tried) => ({
    name: tried,
    packages: found.layers
      .filter((layer) => toBundleName(layer.name, layer.locale) === tried && layer.table())
      .map((layer) => layer.package),
  }));
  const layers = bundle.explain(key).map(({ file, value, ...rest }) => ({
    ...rest,
    file: file ? shown(file) : null,
    line:
      found.layers
        .find((layer) => layer.file === file)
        ?.table()
        ?.line?.(key) ?? null,
    value: typeof value === 'bigint' || typeof value === 'function' ? inspect(value) : value,
  }));
  if (!layers.length) process.exitCode = PROBLEMS_FOUND;
  if (json) return printJson({ baseName, key, locale, search, layers });

  const width = Math.max(...search.map((step) => step.name.length));
  print(paint('bold', `Search for ${locale}`));
  for (const step of search)
    print(`  ${plain(step.name.padEnd(width))}  ${plain(step.packages.join(', ')) || paint('dim', 'nothing')}`);
  print('', paint('bold', plain(key)));
  for (const [index, layer] of layers.entries()) {
    const where = [
      layer.package,
      isRoot(layer.locale) ? 'root' : layer.locale,
      layer.file && layer.file + (layer.line ? `:${layer.line}` : ''),
    ];
    print(
      `  ${index ? paint('dim', 'hidden') : paint('green', 'wins  ')}  ${plain(typeof layer.value === 'string' ? layer.value : inspect(layer.value))}`,
    );
    print(`          ${paint('dim', plain(where.filter(Boolean).join(', ')))}`);
  }
  const meant = layers.length ? undefined : closest(key, [...bundle.keySet()]);
  if (!layers.length) print(`  No layer has this key.${meant ? ` Did you mean ${plain(meant)}?` : ''}`);
}

function ownerOf(baseName: string, project: Project): string {
  const owner = project.consumers.find((each) => project.baseNames(each).includes(baseName));
  if (owner) return owner.directory;
  const known = project.consumers.flatMap((each) => project.baseNames(each));
  const meant = known.find((name) => name.endsWith(`.${baseName}`)) ?? closest(baseName, known);
  if (meant) printWarning(new Error(`No file has the base name ${baseName}. Did you mean ${meant}?`));
  return project.application.directory;
}
