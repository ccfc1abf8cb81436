// A template, such as gettext's `.pot`, has the source text of one family. Its name has no locale, and it seldom lies
// where the layout puts the translations, so it is matched to its family by the rules here.
import { formatOfFile, isTemplateFile } from '../formats/table.js';
import { Locale } from '../locale/locale.js';
import { dottedStem, leafOf, simpleNameOf, soleName } from './base-names.js';
import type { Layout } from './layout.js';
import { readNames } from './read-paths.js';

const folderOf = (relative: string): string => relative.slice(0, relative.lastIndexOf('/') + 1);

/** The template of a base name among the paths of a consumer that `uses` some services, if exactly one fits best. */
export function templateFor(baseName: string, paths: string[], layout: Layout, uses: string[]): string | undefined {
  const templates = paths.filter(isTemplateFile);
  if (!templates.length) return undefined;
  const rootPath = layout.pathOf(baseName, Locale.ROOT);
  const hasOwnFolder = folderOf(rootPath) !== folderOf(layout.pathOf(`${baseName}_`, Locale.ROOT));
  const isNamed = (file: string): boolean =>
    layout.template.includes('{simpleName}')
      ? leafOf(file) === simpleNameOf(baseName)
      : `.${dottedStem(file)}`.endsWith(`.${baseName}`);
  const isOnlyFamily = (file: string): boolean => {
    const translations = paths.filter((each) => !isTemplateFile(each) && formatOfFile(each) === formatOfFile(file));
    const names = Array.from(readNames(translations, layout, undefined, uses).values(), (each) => each.baseName);
    return names.length > 0 && names.every((name) => name === baseName);
  };
  const isInPlace = (file: string): boolean => dottedStem(file) === rootPath.replaceAll('/', '.');
  const isBeside = (file: string): boolean => folderOf(file) === folderOf(rootPath);
  const isCalled = (name: string) => (file: string) => leafOf(file).toLowerCase() === name.toLowerCase();

  const tests = layout.spellsName
    ? [
        isInPlace,
        (file: string) => layout.template !== '{name}' && isNamed(file),
        (file: string) => hasOwnFolder && isBeside(file),
        (file: string) => templates.length === 1 && isOnlyFamily(file),
      ]
    : [isInPlace, isBeside, ...soleName(uses).split('.').reverse().map(isCalled), () => true];
  return tests.map((test) => templates.filter(test)).find((fitting) => fitting.length === 1)?.[0];
}
