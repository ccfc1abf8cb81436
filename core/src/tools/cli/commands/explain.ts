import { inspect } from 'node:util';
import { Command } from 'commander';
import { isRoot } from '../../../portable/locale/locale.js';
import { shown } from '../../output/wording.js';
import { explainKey, type ExplainOptions } from '../../reports/explanation.js';
import { brandingOption, compatOption, consumerOption, examples, jsonOption, toLocale } from '../arguments.js';
import { paint, plain, print, printJson, printWarning, PROBLEMS_FOUND } from '../terminal.js';

interface Options extends ExplainOptions {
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

async function run(name: string, key: string, options: Options): Promise<void> {
  const { baseName, locale, search, meant, ...found } = await explainKey(name, key, options, printWarning);
  const layers = found.layers.map(({ file, line, value, ...rest }) => ({
    ...rest,
    file: file ? shown(file) : null,
    line: line ?? null,
    value: typeof value === 'bigint' || typeof value === 'function' ? inspect(value) : value,
  }));
  if (!layers.length) process.exitCode = PROBLEMS_FOUND;
  if (options.json) return printJson({ baseName, key, locale, search, layers });

  const width = Math.max(...search.map((step) => step.name.length));
  print(paint('bold', `Search for ${locale}`));
  for (const step of search)
    print(`  ${plain(step.name.padEnd(width))}  ${plain(step.packages.join(', ')) || paint('dim', 'nothing')}`);
  print('', paint('bold', plain(key)));
  for (const [index, { value, file, line, ...layer }] of layers.entries()) {
    const outcome = index ? paint('dim', 'hidden') : paint('green', 'wins  ');
    const where = [layer.package, isRoot(layer.locale) ? 'root' : layer.locale, line ? `${file}:${line}` : file];
    print(`  ${outcome}  ${plain(typeof value === 'string' ? value : inspect(value))}`);
    print(`          ${paint('dim', plain(where.filter(Boolean).join(', ')))}`);
    for (const term of layer.terms ?? [])
      print(`          ${plain(`term ${term.from} → ${term.to}, from ${term.package}`)}`);
  }
  if (!layers.length) print(`  No layer has this key.${meant ? ` Did you mean ${plain(meant)}?` : ''}`);
}
