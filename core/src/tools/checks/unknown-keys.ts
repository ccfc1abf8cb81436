// Holds the calls that are surely localepack's against the source text.
import { usesService } from '../../node/packages/providers.js';
import { closest } from '../../node/packages/spelling.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import { messageKeyOf } from '../../portable/message/syntax/messages.js';
import { valueOfMessage } from '../../portable/message/syntax/parse.js';
import { serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import type { KeyLookup } from '../code/lookups.js';
import { shown } from '../output/wording.js';
import { type BundleFile, isInSourceLanguage, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, faultOf, textsOfFile } from '../project/contents.js';
import { at, error, type Problem } from '../texts/check/problem.js';
import { Originals } from '../texts/originals.js';
import type { Subject } from './subjects.js';

/** A bundle with no source text may come from a provider, so it gets a note and is no problem. Its name may also be misspelt. */
export function unknownKeys(
  lookups: KeyLookup[],
  sources: BundleFile[],
  { groups, project }: Subject,
): { problems: Problem[]; notes: string[] } {
  const byName = groupBy(sources, ({ name }) => name);
  const files = groupBy(
    groups.flatMap((group) => group.files),
    ({ name }) => withoutBrandings(name).find((each) => byName.has(each)),
  );
  const tests = new Map<BundleFile, (key: string) => boolean>();
  const has = (source: BundleFile, key: string): boolean =>
    remembered(tests, source, () => keyTestOf(source, files.get(source.name) ?? []))(key);

  function sourcesFor(baseName: string): BundleFile[] | undefined {
    const name = baseName.replaceAll('/', '.');
    if (byName.has(name)) return byName.get(name);
    // A file such as `en.json` answers to any base name that no consumer has declared. Any other bundle may come from a provider.
    const isDeclared = project?.consumers.some((consumer) => usesService(consumer, serviceOf(name)));
    const answering = sources.filter(({ index }) => !index.layout.spellsName);
    return isDeclared || !answering.length ? undefined : answering;
  }

  const problems = lookups.flatMap(({ file, line, key, baseNames }) => {
    const known = baseNames?.map(sourcesFor) ?? [sources];
    const asked = known.flatMap((each) => each ?? []);
    if (known.includes(undefined) || !asked.length || asked.some((source) => has(source, key))) return [];
    const meant = closest(
      key,
      asked.flatMap((source) => [...Originals.of(source).messages]),
    );
    const where = asked.length === 1 ? `${shown(asked[0]!.file)} has no such key` : 'No source text has this key';
    return at(error('UNKNOWN_KEY', meant ? `${where}. Did you mean ${meant}?` : where), file, line, key);
  });

  const unchecked = lookups.flatMap(({ file, line, baseNames = [] }) =>
    baseNames.filter((baseName) => !sourcesFor(baseName)).map((baseName) => ({ file, line, baseName })),
  );
  const notes = Array.from(
    groupBy(unchecked, ({ baseName }) => baseName),
    ([baseName, [first]]) => {
      const meant = closest(baseName, [...byName.keys()]);
      const note = `The keys of ${baseName}, as at ${shown(first!.file)}:${first!.line}, are not checked, since no source text for it was read.`;
      return meant ? `${note} Did you mean ${meant}?` : note;
    },
  );
  return { problems, notes };
}

/** Whether a call finds a key in the source language, under some branding. A translation does not count. */
function keyTestOf(source: BundleFile, family: BundleFile[]): (key: string) => boolean {
  const files = [
    ...new Set([
      source,
      ...family.filter((file) => file.index.package === source.index.package && isInSourceLanguage(file)),
    ]),
  ].filter((file) => !faultOf(file));
  const syntax = syntaxOfFile(source);
  // A call with a context finds `left_female`, though there is no `left`.
  const bases = new Set(files.flatMap(entriesOf).map(({ key }) => syntax.variants?.baseOf(messageKeyOf(syntax, key))));
  const texts = files.map((file) => textsOfFile(file));
  return (key) => bases.has(key) || texts.some((each) => valueOfMessage(syntax, each, key) !== undefined);
}
