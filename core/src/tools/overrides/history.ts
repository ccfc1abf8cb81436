// A store's history has one change for each key, whoever made it and by whatever means. This tells it by messages.
import { groupBy } from '../../portable/base/values.js';
import { entriesOf } from '../project/contents.js';
import { asText } from '../texts/boxes/box.js';
import { Originals } from '../texts/originals.js';
import { meaningBy } from '../texts/records/origins.js';
import { groundsOfMessage } from '../texts/records/stamps.js';
import { type Wording, wordingOf } from '../texts/row.js';
import type { Batch, Doubt, HistoryQuery, PastChange } from '../texts/store.js';
import { type OverrideTexts, parsedOrigin } from './override-texts.js';
import type { OverrideStore, StoredBatch, TextPlace } from './store.js';

const MOST_BATCHES = 200;

type KeyChanges = StoredBatch['texts'];

export async function historyIn(
  store: OverrideStore,
  texts: OverrideTexts,
  about: HistoryQuery,
  limit = MOST_BATCHES,
): Promise<Batch[]> {
  const { batch, baseName, locale, key } = about;
  const stored = await store.readBatches(texts.tenancy.branding, { batch, baseName, locale, keyStart: key }, limit);
  const past = new Past(texts);
  return stored.flatMap(({ id, time, author, ...all }) => {
    const byMessage = groupBy(all.texts, (each) => past.idOf(each));
    const changes = Array.from(byMessage.values(), (some) => past.takeBack(some)).filter(
      (each) => each.key === (key ?? each.key),
    );
    const terms = all.terms.map(({ term, locale: language, before, after }) => ({
      term,
      locale: language,
      expected: before,
      replacement: after,
    }));
    return changes.length || terms.length ? { id, time, author, changes, terms } : [];
  });
}

/** Goes back from the present, so that a change of one form can be told with the others that the message had then. */
class Past {
  readonly #texts: OverrideTexts;
  readonly #messages = new Map<string, Map<string, unknown>>();

  constructor(texts: OverrideTexts) {
    this.#texts = texts;
    for (const { file, source } of texts.opened.workspace.translations) {
      const places = entriesOf(file).map(({ key, value }) => ({
        baseName: source.name,
        locale: String(file.locale),
        key,
        value,
      }));
      for (const [id, some] of groupBy(places, (each) => this.idOf(each)))
        this.#messages.set(id, new Map(some.map(({ key, value }) => [key, value])));
    }
  }

  idOf(place: TextPlace): string {
    return JSON.stringify([place.baseName, place.locale, this.#messageOf(place)]);
  }

  /** @param changes Those of one message in one batch, the earliest first. */
  takeBack(changes: KeyChanges): PastChange {
    const first = changes[0]!;
    const key = this.#messageOf(first);
    const forms = this.#messages.get(this.idOf(first)) ?? new Map<string, unknown>();
    this.#messages.set(this.idOf(first), forms);
    const wordingNow = (): Wording | undefined =>
      wordingOf(
        key,
        [...forms].flatMap(([each, value]) => (value === undefined ? [] : { key: each, value })),
      );
    for (const change of changes) forms.set(change.key, change.after);
    const wording = wordingNow();
    for (const change of changes.toReversed()) forms.set(change.key, change.before);
    const { baseName, locale } = first;
    return { baseName, locale, key, expected: wordingNow(), wording, wasStale: this.#doubtAbout(key, changes) };
  }

  #messageOf({ baseName, key }: TextPlace): string {
    const source = this.#texts.opened.workspace.sources.get(baseName);
    return source ? Originals.of(source).messageOf(key) : key;
  }

  /** It is set if what the changes replaced was made from another source than there is now. */
  #doubtAbout(message: string, changes: KeyChanges): Doubt | undefined {
    const { sources } = this.#texts.opened.workspace;
    const source = sources.get(changes[0]!.baseName);
    const entries = changes.flatMap(({ key, before }) => (before === undefined ? [] : { key, value: before, line: 1 }));
    if (!source || !Originals.of(source).messages.has(message) || !entries.length) return undefined;
    const origins = new Map(
      changes.flatMap(({ key, originBefore }) => parsedOrigin(originBefore).map((each) => [key, each] as const)),
    );
    const hasChanged = groundsOfMessage(message, entries, source, sources).some((ground) => {
      const then = meaningBy(origins, ground);
      return then !== undefined && then !== Originals.of(source).meaningOf(ground.source);
    });
    return hasChanged
      ? { madeFrom: entries.length === 1 ? asText(origins.get(entries[0]!.key)?.source) : undefined }
      : undefined;
  }
}
