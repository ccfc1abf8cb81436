// Whether some changes may be made, and what they are then on record as. Every store asks here, however it keeps its texts.
import { isDeepStrictEqual } from 'node:util';
import type { KeyedValue } from '../../node/packages/grounds.js';
import { meaningOf } from '../../node/packages/meaning.js';
import { groupBy } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { entriesOf, requireReadable } from '../project/contents.js';
import type { Sources } from '../project/source-text.js';
import type { Finding } from './check/problem.js';
import { Originals } from './originals.js';
import { type Stamp, UNCONFIRMED } from './records/provenance.js';
import { freshStamps } from './records/stamps.js';
import { entriesOfWording, toTextProblem, wordingOf } from './row.js';
import type { Refusal, TextChange } from './store.js';
import { Survey } from './survey.js';

/** A change, with the file that it is for. */
export interface Placed {
  change: TextChange;
  translation: Translation;
  old: Entry[];
  entries: KeyedValue[];
}

export const refused = (change: TextChange, reason: Refusal['reason'], message: string): Refusal => ({
  change,
  reason,
  message,
});

/** Refuses a change that expects another text than the file has, or that has a key of another message. */
export function placeChange(change: TextChange, translation: Translation, survey: Survey): Placed | Refusal {
  const { file, source } = translation;
  requireReadable([file]);
  const { key: message, expected, wording } = change;
  const old = survey.standingOf(file, message)?.entries ?? [];
  const asMap = (entries: KeyedValue[]): Map<string, unknown> => new Map(entries.map(({ key, value }) => [key, value]));
  if (!isDeepStrictEqual(asMap(old), asMap(entriesOfWording(message, expected))))
    return { ...refused(change, 'changed', 'The text has been changed meanwhile'), found: wordingOf(message, old) };

  const entries = entriesOfWording(message, wording);
  const originals = Originals.of(source);
  const isPart = (key: string): boolean =>
    old.some((entry) => entry.key === key) || originals.messageOf(key) === message;
  const stranger = entries.find(({ key }) => !isPart(key));
  if (stranger) return refused(change, 'unknown', `${stranger.key} is no part of the message ${message}`);

  return { change, translation, old, entries };
}

/**
 * The refusals of the changes that would leave a faulty text.
 * @param edited Each of their files, as it would be afterwards.
 */
export function faultsAfter(
  survey: Survey,
  byFile: ReadonlyMap<Translation, Placed[]>,
  edited: ReadonlyMap<BundleFile, BundleFile>,
): Refusal[] {
  const { sources } = survey;
  const after = new Survey({
    sources,
    files: [...new Set([...survey.files, ...edited.keys()])].map((file) => edited.get(file) ?? file),
  });
  return [...byFile].flatMap(([{ file }, placed]) =>
    faultsOf(placed, { survey, file }, { survey: after, file: edited.get(file)! }),
  );
}

interface Version {
  survey: Survey;
  file: BundleFile;
}

/** Refuses each text that is broken or reaches no one, and each change that brings an error into its file. */
function faultsOf(placed: Placed[], before: Version, after: Version): Refusal[] {
  const errorsIn = ({ survey, file }: Version): { key: string; finding: Finding; id: string }[] =>
    [...survey.findingsIn(file)].flatMap(([{ key }, findings]) =>
      findings
        .filter(({ severity }) => severity === 'error')
        .map((finding) => ({ key, finding, id: `${key}\0${finding.code}\0${finding.message}` })),
    );
  const known = new Set(errorsIn(before).map(({ id }) => id));
  const errors = groupBy(errorsIn(after), ({ key }) => key);
  const changed = new Set(placed.flatMap(({ entries }) => entries.map(({ key }) => key)));
  // A text that is taken away may be one that another links to.
  const elsewhere = [...errors.values()].flat().filter(({ key, id }) => !changed.has(key) && !known.has(id));

  const faulty = (change: TextChange, message: string, found: { finding: Finding }[]): Refusal => ({
    ...refused(change, 'faulty', message),
    problems: found.map(({ finding }) => toTextProblem(finding)),
  });
  const refusals = placed.flatMap(({ change, entries }): Refusal | [] => {
    const state = entries.length ? after.survey.standingOf(after.file, change.key)?.state : undefined;
    if (state === 'obsolete') return refused(change, 'unknown', `The source has no message ${change.key}`);
    const own = entries
      .flatMap(({ key }) => errors.get(key) ?? [])
      .filter(({ id }) => state === 'broken' || !known.has(id));
    return own[0] ? faulty(change, own[0].finding.message, own) : [];
  });
  const [victim] = elsewhere;
  if (refusals.length || !victim) return refusals;
  // The change at fault is most likely one that the other text links to.
  const text = String(entriesOf(after.file).findLast(({ key }) => key === victim.key)?.value);
  const linked = placed.filter(({ change }) => text.includes(change.key));
  return (linked.length ? linked : placed).map(({ change }) =>
    faulty(change, `It would break ${victim.key}: ${victim.finding.message}`, elsewhere),
  );
}

/** The stamps of the texts that some changes have put into a file. */
export function stampsAfter(placed: Placed[], { file, source }: Translation, sources: Sources): Stamp[] {
  const keys = new Set(placed.flatMap(({ entries }) => entries.map(({ key }) => key)));
  const doubts = new Map(placed.flatMap(({ change }) => (change.stale ? [[change.key, change.stale]] : [])));
  const entries = entriesOf(file).filter(({ key }) => keys.has(key));
  return freshStamps(entries, source, sources).map((stamp) =>
    doubts.has(stamp.ground.message) ? doubted(stamp, doubts.get(stamp.ground.message)!.madeFrom) : stamp,
  );
}

/** The stamp of a text that is not known to be right for its ground. */
function doubted(stamp: Stamp, madeFrom: string | undefined): Stamp {
  const isKnown = madeFrom !== undefined && stamp.ground.tag === undefined && meaningOf(madeFrom) !== stamp.meaning;
  return {
    ...stamp,
    isDoubted: true,
    meaning: isKnown ? meaningOf(madeFrom) : UNCONFIRMED,
    sourceText: isKnown ? madeFrom : undefined,
  };
}
