// Holds the source text against the code that uses it.
import { isInside } from '../../node/disk/files.js';
import type { Package } from '../../node/packages/package.js';
import type { Entry } from '../../portable/formats/format.js';
import { CONTEXT_SEPARATOR } from '../../portable/formats/po/reader.js';
import { messageKeyOf } from '../../portable/message/syntax/messages.js';
import { simpleNameOf } from '../../portable/naming/base-names.js';
import { noMentions } from '../code/found.js';
import { lookupsIn } from '../code/lookups.js';
import { mentionsIn } from '../code/mentions.js';
import { isCode, listCode, type ListedFile, readCode, textOfCode } from '../code/read-code.js';
import { type FileScopes, scopesOf } from '../code/scopes.js';
import { UsedKeys } from '../code/used-keys.js';
import { UsageFailure } from '../output/failure.js';
import type { Progress } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, faultOf } from '../project/contents.js';
import { at, type Problem, warning } from '../texts/check/problem.js';
import { Originals } from '../texts/originals.js';
import type { Subject } from './subjects.js';
import { unknownKeys } from './unknown-keys.js';

/** The codes of the problems that only `--code` finds. */
export const CODE_PROBLEMS = ['UNKNOWN_KEY', 'UNUSED_KEY', 'UNPARSED_CODE'];

export interface CodeOptions {
  /** Files and folders. */
  paths: readonly string[];
  /** Other files that list keys without using them. */
  ignored: readonly string[];
  /** The keys that messages link to, as shapes. */
  linked: Set<string>;
}

export function checkCode(
  subject: Subject,
  { paths, ignored, linked }: CodeOptions,
  progress: Progress,
): { problems: Problem[]; notes: string[] } {
  const skipped = new Set([
    ...ignored,
    ...subject.inventories.flatMap(({ files, strays, unread }) =>
      [...files, ...strays, ...unread].map(({ file }) => file),
    ),
  ]);
  const files = listCode(paths).filter(({ file }) => !skipped.has(file));
  if (!files.some(isCode))
    throw new UsageFailure(
      `No JavaScript, TypeScript, Vue, Svelte or Astro file was found in ${paths.map(shown).join(', ')}.`,
    );

  const sources = [...new Set(subject.groups.flatMap((group) => [...group.sources.values()]))].filter(
    (source) => !faultOf(source),
  );
  const own = sourcesOfCode(sources, files, subject);
  const used = new UsedKeys(own.flatMap((source) => entriesOf(source).flatMap(({ key }) => spellingsOf(key, source))));
  used.add({ ...noMentions(), paths: linked });

  const texts = files.flatMap((file) => textOfCode(file) ?? []);
  // Following values needs every file's tree at once, which is wasted on code that uses another library.
  const hasOurCalls = texts.some((each) => isCode(each) && /localepack|#imports/.test(each.text));
  const scopes: FileScopes[] = [];
  const problems: Problem[] = [];
  const notes: string[] = [];
  for (const each of progress('Reading the code', texts)) {
    const { file, text } = each;
    const code = readCode(each);
    const mentions = mentionsIn(code, text);
    used.add(mentions);
    if (hasOurCalls && isCode(each)) scopes.push(scopesOf(code));
    for (const { reason, line } of code.faults)
      problems.push(
        at(
          warning('UNPARSED_CODE', `${reason}. Its calls are not checked, and any key that it quotes counts as used`),
          file,
          line,
        ),
      );
    if (mentions.lineOfAnyKey)
      notes.push(
        `The template at ${shown(file)}:${mentions.lineOfAnyKey} has no word of its own, so every key that it can give counts as used.`,
      );
  }
  const unknown = unknownKeys(lookupsIn(scopes), sources, subject);
  return {
    problems: [...problems, ...unknown.problems, ...own.flatMap((source) => unusedKeys(source, used))],
    notes: [...notes, ...unknown.notes],
  };
}

/** The source files whose own code is being read. The keys of an installed library are used by code that is not. */
function sourcesOfCode(sources: BundleFile[], files: ListedFile[], { project }: Subject): BundleFile[] {
  if (!project) return sources;
  const innermostFirst = project.consumers.toSorted((a, b) => b.directory.length - a.directory.length);
  const ownerOf = ({ file }: ListedFile): Package =>
    innermostFirst.find(({ directory }) => isInside(directory, file)) ?? project.application;
  const owners = new Set(files.map(ownerOf));
  const owned = new Set(
    [...owners].flatMap((owner) => Array.from(project.sourceFiles(owner).values(), ({ file }) => file)),
  );
  return sources.filter(({ file }) => owned.has(file));
}

/** The ways in which code may write a key: without gettext's context, as the message that it is a form of, and after its bundle's name. */
function spellingsOf(key: string, source: BundleFile): string[] {
  const syntax = syntaxOfFile(source);
  const names = new Set([key, key.slice(key.indexOf(CONTEXT_SEPARATOR) + 1)]);
  // The set grows as it is read: `left_female_other` leads to `left_female`, and that to `left`.
  for (const name of names)
    names
      .add(messageKeyOf(syntax, name))
      .add(syntax.variants?.baseOf(name) ?? name)
      .add(name.replace(PLURAL_ENDING, ''));
  const bundle = simpleNameOf(source.name);
  return [...names].flatMap((name) => [name, `${bundle}.${name}`]);
}

/** Other libraries keep a plural's forms under such keys, whatever the syntax of their texts. */
const PLURAL_ENDING = /(?<=.)[._#](zero|one|two|few|many|other|plural)$/;

function unusedKeys(source: BundleFile, used: UsedKeys): Problem[] {
  const isUsed = ({ key, value }: Entry): boolean =>
    // A call may name an item of a list, such as `steps.1`.
    spellingsOf(key, source).some(
      (each) => used.has(each, value, simpleNameOf(source.name)) || (Array.isArray(value) && used.hasItemOf(each)),
    );
  const finding = warning(
    'UNUSED_KEY',
    'No code names this key. If the program makes it, say so in a comment: localepack-keep <pattern>',
  );
  return [...Originals.of(source).entries.values()]
    .filter((entry) => !isUsed(entry))
    .map(({ key, line }) => at(finding, source.file, line, key));
}
