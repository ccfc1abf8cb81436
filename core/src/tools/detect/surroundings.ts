// What the files around a folder of translations say about the library that reads it.
import { readFile, statOf } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { isPlainObject } from '../../portable/base/values.js';
import type { FlutterProject } from './sample.js';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
const USES_ESCAPING = /^\ufeff?["']?use-escaping["']?[ \t]*:[ \t]*true\b/im;

export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

const hasFile = (folder: string, name: string): boolean => Boolean(statOf(path.join(folder, name))?.isFile());

/** The dependencies of the nearest package. A package.json with neither a name nor dependencies is passed over. */
export function dependenciesAround(folder: string): string[] {
  for (const each of foldersFrom(folder).filter((candidate) => hasFile(candidate, 'package.json'))) {
    const json = fieldsIn(each);
    const names = DEPENDENCY_FIELDS.map((field) => json[field]).flatMap((list) =>
      isPlainObject(list) ? Object.keys(list) : [],
    );
    if (names.length || json.name) return names;
  }
  return [];
}

/** A package.json that does not parse has no fields here. The commands that need it report the fault. */
function fieldsIn(folder: string): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(readPackageText(folder) ?? '');
    return isPlainObject(json) ? json : {};
  } catch {
    return {};
  }
}

export function flutterProjectAround(folder: string): FlutterProject | undefined {
  const root = foldersFrom(folder).find((each) => hasFile(each, 'l10n.yaml') || hasFile(each, 'pubspec.yaml'));
  if (!root) return undefined;
  if (!hasFile(root, 'l10n.yaml')) return { file: 'pubspec.yaml', usesEscaping: false };
  const settings = new TextDecoder().decode(readFile(path.join(root, 'l10n.yaml')));
  return { file: 'l10n.yaml', usesEscaping: USES_ESCAPING.test(settings) };
}
