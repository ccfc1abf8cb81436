import { located } from '../../portable/base/errors.js';
import { isPlainObject } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { Locale } from '../../portable/locale/locale.js';
import { exists, isAbsent, realPath, toPath } from './files.js';
import { fs, path } from './node.js';

export const DEFAULT_RESOURCES = 'resources';
export const DEFAULT_ROOT_LOCALE = 'en';

/** The text of a folder's package.json, if it has one. */
export function readPackageText(directory: string): string | undefined {
  const file = `${directory}${path.sep}package.json`;
  try {
    const text = fs.readFileSync(file, 'utf8');
    return text[0] === '{' && text[1] !== '\0' ? text : decode(fs.readFileSync(file));
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw located(error, 'UNREADABLE_FILE', { file });
  }
}

/** The real folder of the package around a location, if there is one. */
export function findPackageRoot(location: string): string | undefined {
  let directory = exists(location) ? realPath(location) : location;
  for (; ; directory = path.dirname(directory)) {
    // A build folder's `{ "type": "module" }` is not a package.
    const text = exists(path.join(directory, 'package.json')) && readPackageText(directory);
    if (text && /"(name|localepack|workspaces|\w*[dD]ependencies)"/.test(text)) return realPath(directory);
    if (directory === path.dirname(directory) || path.basename(directory) === 'node_modules') return undefined;
  }
}

/**
 * The folder of the package that a `module` argument lies in. For a script outside any package, it is the script's own
 * folder.
 */
export function packageRootOf(module: string | URL): string {
  const location = toPath(module);
  return (
    findPackageRoot(location) ??
    (fs.statSync(location, { throwIfNoEntry: false })?.isDirectory() ? location : path.dirname(location))
  );
}

/** Reads the settings that a provider needs from its own manifest. Discovery has already validated that manifest. */
export function resourceSettingsOf(module: string | URL): {
  directory: string;
  resources: string;
  encoding: string | undefined;
  valueField: string | undefined;
  rootLocale: Locale;
} {
  const directory = packageRootOf(module);
  const json = parseJson(readPackageText(directory) ?? '{}', 'INVALID_MANIFEST');
  const declared = isPlainObject(json) && isPlainObject(json.localepack) ? json.localepack : {};
  const {
    resources = DEFAULT_RESOURCES,
    encoding,
    valueField,
    rootLocale = DEFAULT_ROOT_LOCALE,
  } = declared as Record<string, string>;
  return { directory, resources, encoding, valueField: valueField || undefined, rootLocale: Locale.parse(rootLocale) };
}
