// Works out what a record is to say of a file's texts.
import { type Ground, groundsOf } from '../../../node/packages/grounds.js';
import { siblingName } from '../../../portable/base/nesting.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { entriesOrNone, faultOf } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import { Originals } from '../originals.js';
import type { Provenance, Stamp } from './provenance.js';

/** The grounds of the texts that a translation has for one message. */
export function groundsOfMessage(
  message: string,
  texts: Entry[],
  source: BundleFile,
  sources: Sources,
): Ground<Entry>[] {
  return groundsOf(Originals.of(source).source, message, texts, (namespace) => {
    const other = sources.get(siblingName(source.name, namespace));
    return other && !faultOf(other) ? Originals.of(other).source : undefined;
  });
}

/** The stamps of texts that are made from the source as it is now. */
export function freshStamps(entries: Entry[], source: BundleFile, sources: Sources): Stamp[] {
  const originals = Originals.of(source);
  return originals
    .sort(entries)
    .messages.flatMap(({ message, texts }) => groundsOfMessage(message, texts, source, sources))
    .map((ground) => ({ ground, meaning: originals.meaningOf(ground.source) }));
}

/**
 * The stamps of a file's texts. Each keeps what it is on record as made from, and a new one is taken to be current.
 * @param isAccepted Whether a person has said that a ground's texts are right for the source as it is now.
 */
export function stampsOf(
  { file, source }: Translation,
  sources: Sources,
  record: Pick<Provenance, 'madeFrom'>,
  isAccepted: (ground: Ground<Entry>) => boolean = () => false,
): Stamp[] {
  const originals = Originals.of(source);
  const { messages, others } = originals.sort(entriesOrNone(file));
  const stamps: Stamp[] = [];
  for (const { message, texts } of messages) {
    const apart = new Set<Entry>();
    for (const ground of groundsOfMessage(message, texts, source, sources)) {
      const now = originals.meaningOf(ground.source);
      const then = isAccepted(ground) ? now : record.madeFrom(file, ground, sources);
      // A text that is stale by itself may be left from another key, so nothing new may tie it to this message.
      if (then === undefined && ground.texts.every((text) => apart.has(text))) continue;
      if (ground.standsAlone && (then ?? now) !== now) apart.add(ground.texts[0]!);
      stamps.push({ ground, meaning: then ?? now });
    }
  }
  // A translation whose key has left keeps its stamp, in case the key comes back with another text.
  for (const entry of others) {
    const ground = { message: entry.key, texts: [entry], source: undefined };
    const meaning = record.madeFrom(file, ground, sources);
    if (meaning !== undefined) stamps.push({ ground, meaning });
  }
  return stamps;
}

/** Whether a stamp's texts were made from another source than there is now. */
export const isStaleStamp = ({ ground, meaning }: Stamp, source: BundleFile): boolean =>
  ground.source !== undefined && meaning !== Originals.of(source).meaningOf(ground.source);

/** The entry to name for each of some grounds that have changed. A message's own grounds add none if it has one already. */
export function staleEntriesOf(changed: Ground<Entry>[]): Map<Entry, Ground<Entry>> {
  const stale = new Map<Entry, Ground<Entry>>();
  for (const ground of changed) if (!ground.texts.some((text) => stale.has(text))) stale.set(ground.texts[0]!, ground);
  return stale;
}
