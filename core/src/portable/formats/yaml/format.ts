import { LocalepackError } from '../../base/errors.js';
import type { TextFormat } from '../format.js';
import { yamlReader } from './reader.js';

/** The files of well-known tools, which may lie in any folder. */
const TOOL_FILE =
  /^(pubspec(_overrides)?|l10n|analysis_options|crowdin|transifex|i18n-tasks|pnpm-(lock|workspace)|(docker-)?compose|mkdocs|openapi|codecov)\.ya?ml$/i;
const CONFIGURATION = /^(_?config|.*\.config)\.ya?ml$/i;

function refuse(): never {
  throw new LocalepackError(
    'MISSING_FORMAT',
    "This program was bundled without the YAML parser. Convert the file to JSON, or bundle the program with formats: ['yaml'] among the options of localepack's plugin",
  );
}

/** Every scalar is text, and nested maps become dotted keys. A key with no value is not translated yet. */
export const yaml: TextFormat<'yaml'> = {
  name: 'yaml',
  extensions: ['yaml', 'yml'],
  recognise: ({ name, isExpected }) => isExpected || !(TOOL_FILE.test(name) || CONFIGURATION.test(name)),
  // A bundler plugin may have left it out.
  get reader() {
    return yamlReader ?? { parse: refuse, entries: refuse };
  },
  keepsNesting: true,
  isGeneralPurpose: true,
  isMostlyData: true,
  hasOptionalParser: true,
  yieldsToControl: true,
};
