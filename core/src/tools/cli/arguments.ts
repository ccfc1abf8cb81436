import { type Command, InvalidArgumentError, Option } from 'commander';
import { realPath } from '../../node/disk/files.js';
import { fs } from '../../node/disk/node.js';
import { encodingName } from '../../portable/formats/decode.js';
import { type Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { isBranding } from '../../portable/locale/suffixes.js';
import { syntaxNames } from '../../portable/message/syntax/table.js';
import { isTemplate } from '../../portable/naming/layout.js';
import { mistakeIn } from '../project/locales.js';

function refuse(reason: string): never {
  throw new InvalidArgumentError(reason);
}

export const toFolder = (value: string): string =>
  fs.statSync(value, { throwIfNoEntry: false })?.isDirectory()
    ? realPath(value)
    : refuse(fs.existsSync(value) ? 'Name a folder, not a file.' : 'There is no such folder.');

/** For an option that may be repeated. */
export const addPath = (value: string, earlier: string[] = []): string[] =>
  fs.existsSync(value) ? [...earlier, value] : refuse('There is no such file or folder.');

export const toLocale = (value: string): Locale => tryParseLocale(value) ?? refuse('Use a locale such as fr or pt-BR.');

/** For a new pack. */
export function toRealLocale(value: string): Locale {
  const locale = toLocale(value);
  const mistake = mistakeIn(locale);
  return mistake ? refuse(mistake) : locale;
}

export const toPercent = (value: string): number => {
  const percent = Number(value.replace(/%$/, '') || NaN);
  return percent >= 0 && percent <= 100 ? percent : refuse('Use a percentage from 0 to 100.');
};

export const toPackageName = (value: string): string =>
  /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/.test(value) && value === value.toLowerCase()
    ? value
    : refuse('Use an npm package name, in lower case.');

const toEncoding = (value: string): string =>
  encodingName(value) ? value : refuse('Use an encoding such as shift_jis.');

export const jsonOption = (): Option => new Option('--json', 'print the report as JSON');

export const forceOption = (): Option => new Option('--force', 'replace what an earlier run made');

export const needlessForceOption = (): Option =>
  new Option('--force', 'no effect: generated files are always replaced');

export const compatOption = (): Option => new Option('--compat <mode>', "use the JDK's behaviour").choices(['jdk']);

export const brandingOption = (): Option =>
  new Option('--branding <name>', 'try files with this suffix first').argParser((value) =>
    isBranding(value) ? value : refuse('Use letters, digits, "_" and "-".'),
  );

export const consumerOption = (): Option =>
  new Option('--consumer <package>', 'the folder or the installed name of the package whose text it is');

export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  localepack ${line}`).join('\n')}`;

/** One option for each thing that is otherwise detected in a folder of files. */
export function addDecisions(command: Command): Command {
  const toTemplate = (value: string): string =>
    isTemplate(value) ? value : refuse('Use a template such as {locale}/{simpleName}.');
  return command
    .option('--bundle-name <template>', 'the layout of the files, such as {locale}/{simpleName}', toTemplate)
    .option('--root-locale <tag>', 'the source language', toLocale)
    .addOption(new Option('--syntax <name>', 'the syntax of the messages').choices(syntaxNames()))
    .addOption(
      new Option('--empty <meaning>', 'whether an empty text is a value, or is not translated yet').choices([
        'value',
        'missing',
      ]),
    )
    .option('--value-field <name>', 'the field that has the text, if each message is an object')
    .option('--no-value-field', 'read every object as nested keys')
    .option('--encoding <name>', 'the encoding of the files, if it is a legacy one', toEncoding);
}

/** For an option that may be repeated. */
export const toLocales = (value: string, earlier: Locale[] = []): Locale[] => [...earlier, toLocale(value)];

/** `--locales en,de`. It may be repeated. */
export const localesOption = (description: string): Option =>
  new Option('--locales <tags>', description).argParser((value, earlier: Locale[] = []) => [
    ...earlier,
    ...value.split(',').map((tag) => toLocale(tag.trim() || refuse('Use locales with commas between, such as en,de.'))),
  ]);

export const minCoverageOption = (description: string): Option =>
  new Option('--min-coverage <percent>', description).argParser(toPercent);
