// A store keeps with each text what it was made from. So a save writes nothing that other tenants share.
import type { Ground } from '../../../node/packages/grounds.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { remembered } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { Originals } from '../originals.js';
import type { Stamp } from './provenance.js';

/** What one key's text was made from. It is a stored format. */
export interface Origin {
  /** The fingerprint of the text. If someone has changed that by other means, the origin is void. */
  text: string;
  /** The source text, if it is known. */
  source?: unknown;
  /** The meaning of each ground, by its tag. That of the text's own source text is under the empty one. */
  grounds: Record<string, string>;
}

const stampOfValue = (value: unknown): string => fingerprint(JSON.stringify(value), 10);

/**
 * The origin of each text that some stamps are about, by its key.
 * @param earlierText Gives the source text that had a meaning.
 */
export function originsOf(
  stamps: Stamp[],
  source: BundleFile,
  earlierText: (meaning: string) => unknown,
): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const { ground, meaning, sourceText } of stamps)
    for (const { key, value } of ground.texts) {
      const origin = remembered(origins, key, (): Origin => ({ text: stampOfValue(value), grounds: {} }));
      origin.grounds[ground.tag ?? ''] = meaning;
      const isCurrent = ground.source !== undefined && meaning === Originals.of(source).meaningOf(ground.source);
      if (ground.tag === undefined) origin.source = isCurrent ? ground.source : (sourceText ?? earlierText(meaning));
    }
  return origins;
}

/** The meaning that a ground had, by the origins of its file. */
export function meaningBy(
  origins: ReadonlyMap<string, Origin> | undefined,
  { texts, tag = '' }: Ground<Entry>,
): string | undefined {
  const known = texts.flatMap(({ key, value }) => {
    const origin = origins?.get(key);
    return origin?.text === stampOfValue(value) ? (origin.grounds[tag] ?? []) : [];
  });
  return known[0];
}
