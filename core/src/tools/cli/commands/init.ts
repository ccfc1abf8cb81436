import { Command } from 'commander';
import { dottedName } from '../../../portable/naming/base-names.js';
import { SIGNS } from '../../detect/signs.js';
import { shown } from '../../output/wording.js';
import { type InitOptions, initProject } from '../../packs/init.js';
import { addDecisions, examples, jsonOption } from '../arguments.js';
import { paint, plain, print, printJson } from '../terminal.js';

interface Options extends InitOptions {
  json?: boolean;
}

export const init = addDecisions(new Command('init'))
  .description('write the manifest for a folder of translations, whose files stay as they are, or start a new one')
  .argument('[folder]', 'where the files are (default: a usual place, or a new folder "locales")')
  .option('--prefix <name>', "what base names start with (default: the package's name)", dottedName)
  .option('--force', 'replace these fields in a manifest that is there')
  .addOption(jsonOption())
  .addHelpText('after', examples('init', 'init public/locales', 'init src/lang --root-locale de --syntax formatjs'))
  .action(run);

async function run(folder: string | undefined, options: Options): Promise<void> {
  const { file, created, ...result } = await initProject(folder, options);
  const unplaced = result.unplaced.map((each) => ({ ...each, file: shown(each.file) }));
  if (options.json) return printJson({ ...result, unplaced, file: shown(file), created: created.map(shown) });

  const { baseNames, locales, bundleName, rootLocale, syntax, empty, notes } = result;
  const row = (label: string, value: string): void => print(`  ${paint('dim', label.padEnd(11))} ${plain(value)}`);
  print(`Wrote ${[...created, file].map(shown).join(' and ')}:`);
  row('Files', `${result.resources}/${bundleName}`);
  row(baseNames.length > 1 ? 'Base names' : 'Base name', baseNames.join(', '));
  row('Source', String(rootLocale));
  row('Locales', locales.join(', '));
  row('Syntax', SIGNS[syntax].title);
  if (result.syntaxEvidence) row('Going by', result.syntaxEvidence);
  row('Empty text', empty === 'missing' ? 'is not translated yet' : 'is a value');
  if (result.valueField) row('Value field', result.valueField);
  if (unplaced.length)
    print(paint('yellow', 'Not placed:'), ...unplaced.map(({ file, reason }) => plain(`  ${file}: ${reason}`)));
  print(...notes.map((note) => `${paint('yellow', 'Note:')} ${plain(note)}`));
  print(
    plain(
      `Next, call getBundle('${baseNames[0]}', locale, import.meta.url), and run: localepack ${locales.length > 1 || !created.length ? 'check' : 'create fr'}`,
    ),
  );
}
