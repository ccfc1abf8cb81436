import { Command } from 'commander';
import { count, shown } from '../../output/wording.js';
import { listPacks, type Provided } from '../../reports/listing.js';
import { examples, jsonOption, toFolder } from '../arguments.js';
import { bar, paint, plain, print, printJson, printWarning, PROBLEMS_FOUND } from '../terminal.js';

export const list = new Command('list')
  .description('show the installed packs, what they provide, and how much of it is translated')
  .argument('[folder]', 'the application (default: this folder)', toFolder)
  .addOption(jsonOption())
  .addHelpText('after', examples('list'))
  .action((folder: string | undefined, options: { json?: boolean }) => run(folder ?? process.cwd(), options.json));

function run(folder: string, json: boolean | undefined): void {
  const { consumers, broken, notInstalled, contested, ...listing } = listPacks(folder);
  const packs = listing.packs.map((pack) => ({ ...pack, directory: shown(pack.directory) }));
  const undeclared = listing.undeclared.map(({ name, directory }) => ({ name, directory: shown(directory) }));
  const unread = listing.unread.map(({ file, reason }) => ({ file: shown(file), reason }));
  const mistakes = listing.mistakes.map(({ file, message }) => ({ file: shown(file), message }));
  for (const message of listing.notes) printWarning({ message });
  if (broken.length) process.exitCode = PROBLEMS_FOUND;
  if (json) return printJson({ consumers, packs, broken, undeclared, unread, notInstalled, contested, mistakes });

  for (const { name, uses, rootLocale, builtIn } of consumers) {
    print(`${paint('bold', plain(name))} (${rootLocale}) uses ${plain(uses.join(', ')) || 'nothing'}`);
    if (builtIn) print(`  Its build has ${builtIn.join(', ')}.`);
  }
  if (!packs.length) print('No packs are installed.');
  for (const { name, version, builtIn, provides } of packs) {
    print('', `${paint('bold', plain(name))} ${paint('dim', plain(builtIn ? 'built in' : (version ?? '')))}`.trimEnd());
    provides.forEach(printProvided);
  }
  if (contested.length || notInstalled.length) print('');
  for (const {
    locale,
    packs: [winner, ...others],
  } of contested)
    print(plain(`For ${locale === 'und' ? 'the root' : locale}, ${winner} wins over ${others.join(', ')}.`));
  for (const { name, locales } of notInstalled)
    print(`${paint('dim', 'not installed')} ${plain(`${name} (${locales.join(', ')})`)}`);
  for (const { name, directory } of undeclared) {
    const reason = `${name} is in ${directory}, but is not used until it is among the dependencies in package.json`;
    print('', `${paint('yellow', 'undeclared')} ${plain(reason)}`);
  }
  for (const { file, reason } of unread) print('', `${paint('yellow', 'not read')} ${plain(`${file}: ${reason}`)}`);
  for (const { message } of mistakes) print('', `${paint('yellow', 'warning')} ${plain(message)}`);
  for (const { message } of broken) print('', `${paint('red', 'error')} ${plain(message)}`);
}

function printProvided({ service, priority, kind, unused, locales, brandings, stale, terms = {} }: Provided): void {
  const details = [
    kind === 'code' ? 'code' : 'data only',
    `priority ${priority}`,
    ...brandings.map((name) => `branding ${name}`),
  ];
  print(`  ${plain(service)}  ${paint('dim', plain(details.join(', ')))}`);
  if (unused) print(`    ${paint('yellow', 'unused')} ${plain(unused)}`);
  if (stale) print(`    ${paint('yellow', 'stale')} ${count(stale, 'translation')}, which localepack check names`);
  for (const [from, to] of Object.entries(terms))
    print(plain(`    term ${from} → ${typeof to === 'string' ? to : JSON.stringify(to)}`));
  for (const each of locales) {
    const label = (each.locale === 'und' ? 'root' : each.locale).padEnd(7);
    if (!('percent' in each)) print(`    ${label.trimEnd()}`);
    // An override is sparse, so a percentage would say nothing. A translation may have a priority too, but is not sparse.
    else if (priority > 0 && (each.locale === 'und' || each.percent < 50))
      print(`    ${label} ${count(each.translated, 'text')}`);
    else print(`    ${label} ${bar(each.percent)}  ${each.translated}/${each.total}`);
  }
}
