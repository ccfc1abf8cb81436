import { type LocalepackError, located } from '../../portable/base/errors.js';
import { isPlainObject } from '../../portable/base/values.js';
import { lineOfPath, parseJson } from '../../portable/formats/json/syntax.js';
import { exists } from '../disk/files.js';
import { path } from '../disk/node.js';
import { readPackageText } from '../disk/package-root.js';
import type { BuiltInPackage } from './built-in-text.js';
import { isPackageName, type Manifest, parseManifest } from './manifest.js';

export interface Package {
  name: string;
  version: string | undefined;
  directory: string;
  /** The path of the package's package.json. */
  file: string;
  /** Whether it has a `"localepack"` field. */
  declared: boolean;
  /** The parsed `"localepack"` field. It holds the defaults if the field is missing or there is an `error`. */
  manifest: Manifest;
  error?: LocalepackError;
  /** This is set if the package's text is built into the program, and is not read from its folder. */
  builtIn?: BuiltInPackage;
  runtimeDependencies: string[];
  allDependencies: string[];
}

export function readPackage(directory: string, text: string = readPackageText(directory) ?? '{}'): Package {
  const file = path.join(directory, 'package.json');
  let json: Record<string, unknown> = {};
  let manifest: Manifest | undefined;
  let thrown: unknown;
  try {
    const parsed = parseJson(text, 'INVALID_MANIFEST');
    if (isPlainObject(parsed)) json = parsed;
    if (json.localepack !== undefined) manifest = parseManifest(json.localepack, (at) => lineOfPath(text, at));
  } catch (error) {
    thrown = error;
  }
  const name = typeof json.name === 'string' ? json.name : path.basename(directory);
  const names = (field: string): string[] => {
    const declared = json[field];
    return isPlainObject(declared) ? Object.keys(declared).filter(isPackageName) : [];
  };
  const runtimeDependencies = [
    ...names('dependencies'),
    ...names('optionalDependencies'),
    ...names('peerDependencies'),
  ];
  return {
    name,
    version: typeof json.version === 'string' ? json.version : undefined,
    directory,
    file,
    declared: json.localepack !== undefined,
    manifest: manifest ?? parseManifest({}, () => undefined),
    error: thrown ? located(thrown, 'INVALID_MANIFEST', { package: name, file }) : undefined,
    runtimeDependencies,
    allDependencies: [...runtimeDependencies, ...names('devDependencies')],
  };
}

/** A package that has bundles of its own, or lets packs provide some. */
export const isConsumer = ({ declared, manifest }: Package): boolean =>
  declared && (manifest.uses.length > 0 || !manifest.provides.length);

export const hasResources = ({ directory, manifest }: Package): boolean =>
  exists(path.join(directory, manifest.resources));
