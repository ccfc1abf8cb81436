import { roughMeaningOf } from '../../../node/packages/meaning.js';
import { type BundleFile, syntaxOfFile } from '../../project/bundle-file.js';
import { faultOf } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import { type KeyPlace, linksOf, placesLinkedFrom } from '../file-links.js';
import { Originals } from '../originals.js';
import type { Stamp } from './provenance.js';

/** What a pack's record calls a key of another bundle than its own. */
export const nameInOtherBundle = ({ baseName, key }: KeyPlace): string => `${baseName}:${key}`;

/**
 * The source's other keys that a pack's record lists for a file, with their texts. `sync` follows a link, or a plural's
 * form, only if it knows what the old message said. And it would take a key with the same text as a removed one for that
 * one's new name.
 * @param isSparse A full translation has every key of the other bundles in their own records, and an override has not.
 */
export function neighboursOf(
  stamps: Stamp[],
  source: BundleFile,
  sources: Sources,
  isSparse: boolean,
): Map<string, unknown> {
  const originals = Originals.of(source);
  const syntax = syntaxOfFile(source);
  const linkedFrom = (value: unknown, baseName: string): KeyPlace[] =>
    placesLinkedFrom(linksOf(value, syntax), baseName, syntax, sources);
  const grounds = stamps.flatMap(({ ground }) => (ground.tag === undefined ? ground : []));
  const otherNames = isSparse ? [...sources.keys()].filter((name) => name !== source.name) : [];
  const places = grounds.flatMap(({ message, texts, source: text }) => [
    ...linkedFrom([text, texts[0]!.value], source.name),
    ...(originals.source.isPlural(message) ? [{ baseName: source.name, key: message }] : []),
    ...otherNames.map((baseName) => ({ baseName, key: message })),
  ]);

  const found = new Map<string, unknown>();
  // The list grows as it is read, since a text behind a link may have links of its own.
  for (const { baseName, key } of places) {
    const bundle = sources.get(baseName);
    const other = bundle && !faultOf(bundle) ? Originals.of(bundle) : undefined;
    for (const entry of other?.entriesOf(other.messageOf(key)) ?? []) {
      const name = baseName === source.name ? entry.key : nameInOtherBundle({ baseName, key: entry.key });
      if (!found.has(name)) places.push(...linkedFrom(entry.value, baseName));
      found.set(name, entry.value);
    }
  }
  const texts = [...stamps.map(({ ground }) => ground.source), ...found.values()];
  const used = new Set([...stamps.map(({ meaning }) => meaning), ...texts.map(roughMeaningOf)]);
  for (const { key, value } of originals.entries.values()) if (used.has(roughMeaningOf(value))) found.set(key, value);
  return found;
}
