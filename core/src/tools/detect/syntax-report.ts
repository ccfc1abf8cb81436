// Tells the syntax of a folder of files, and what the user should know about it.
import type { Package } from '../../node/packages/package.js';
import { partsOf } from '../../portable/message/syntax/messages.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone } from '../project/contents.js';
import { sourcesAmong } from '../project/source-text.js';
import { chooseSyntax, type SyntaxChoice } from './choose-syntax.js';
import { pluralFormsNotes } from './plural-notes.js';
import type { Sample } from './sample.js';
import { dependenciesAround, flutterProjectAround } from './surroundings.js';
import { unparsedNotes } from './trial.js';
import { unfilledNotes } from './unfilled.js';
import { isVsCodeFile } from './vs-code.js';

/** The source files, or all files if there are none. */
function evidenceAmong(files: BundleFile[], { manifest }: Package): BundleFile[] {
  const sources = sourcesAmong(files, manifest.rootLocale);
  return sources.size ? [...sources.values()] : files;
}

/** The items of a list count too, since they may be the forms of a plural. */
const textsOf = (files: BundleFile[]): string[] =>
  files
    .flatMap(entriesOrNone)
    .flatMap(({ value }) => value)
    .filter((value) => typeof value === 'string');

export function detectSyntax(folder: Package, all: BundleFile[]): SyntaxChoice {
  const files = evidenceAmong(all, folder);
  const entries = files.flatMap(entriesOrNone);
  const sample: Sample = {
    keys: entries.map(({ key }) => key),
    texts: textsOf(files),
    translations: textsOf(all.filter((file) => !files.includes(file))).filter((text) => /[{<]/.test(text)),
    isVsCode: files.length > 0 && files.every(({ file }) => isVsCodeFile(file)),
    formats: files.map(({ format }) => format.name),
    hasJavaFormat: files.some(({ format }) => format.isJavas),
    hasJavaNames: folder.manifest.bundleName === '{name}',
    hasTypedPlaceholders: entries.some(({ placeholders = {} }) => Object.values(placeholders).some(({ type }) => type)),
    flutterProject: flutterProjectAround(folder.directory),
    partsIn: (name, text) => partsOf(text, syntaxOf(name)),
  };
  return chooseSyntax(sample, dependenciesAround(folder.directory));
}

/** What in a folder's text does not suit the syntax that it is read in. */
export function syntaxNotes(folder: Package, all: BundleFile[]): string[] {
  const syntax = syntaxOf(folder.manifest.syntax);
  const files = evidenceAmong(all, folder);
  return [
    ...unfilledNotes(textsOf(files), syntax),
    ...unparsedNotes(textsOf(files), syntax),
    ...pluralFormsNotes(all, files, syntax),
  ];
}
