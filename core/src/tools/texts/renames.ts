import { idOfKey, meaningOf } from '../../node/packages/source-record.js';
import { groupBy } from '../../portable/base/values.js';
import { tableOf, type TextFormat } from '../../portable/formats/format.js';
import { additionsTo } from '../../portable/formats/writer.js';
import { messageKeyOf, sourceKeyOfForm } from '../../portable/message/syntax/messages.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { decodingOf, entriesOf, languageOf } from '../project/contents.js';
import { Originals } from './originals.js';
import { editorOf } from './write/writers.js';

/**
 * Finds the keys that the source has renamed: exactly one key has left, and exactly one has come with the same text.
 * @param keys The keys that a translation's file has, translated or not.
 * @param earlier The meaning that each key's source text had at the last `sync`, by the key's id.
 * @returns The new name of each renamed key.
 */
export function findRenames(
  file: BundleFile,
  source: BundleFile,
  keys: ReadonlySet<string>,
  earlier: ReadonlyMap<string, string>,
): Map<string, string> {
  const originals = Originals.of(source);
  const syntax = syntaxOfFile(source);
  const wasThere = (key: string): boolean => earlier.has(idOfKey(key));
  // Several forms of a plural have the same source text, so a form can only move to the same form.
  const formOf = (key: string, isThere: (key: string) => boolean): string => {
    const message = messageKeyOf(syntax, key);
    return syntax.forms?.generalKeysOf(message).some(isThere) ? key.slice(message.length) : '';
  };
  const left = [...keys].flatMap((key) => {
    // The source may have had `user_name` beside `user`, so a key that looks like a variant can have left too.
    const isCurrent = sourceKeyOfForm(syntax, (each) => originals.entries.has(each), key) !== undefined;
    const oldKey = isCurrent ? undefined : sourceKeyOfForm(syntax, wasThere, key);
    return oldKey === undefined ? [] : { key, meaning: earlier.get(idOfKey(oldKey))!, form: formOf(key, wasThere) };
  });
  if (!left.length) return new Map();

  const wanted = originals.wantedIn(languageOf(file));
  const came = wanted
    .filter(({ key }) => !wasThere(key) && !wasThere(originals.entryFor(key)!.key))
    .map(({ key, value }) => ({
      key,
      meaning: meaningOf(value),
      form: formOf(key, (each) => originals.entries.has(each)),
    }));
  // A key that this file never had may have left too, with the same text.
  const accountedFor = new Set([...keys, ...originals.entries.keys(), ...wanted.map(({ key }) => key)].map(idOfKey));
  const alsoLeft = new Set([...earlier].flatMap(([id, meaning]) => (accountedFor.has(id) ? [] : meaning)));

  const arrivals = groupBy(came, ({ meaning, form }) => meaning + form);
  const translated = tableOf(entriesOf(file));
  const renames = new Map<string, string>();
  for (const [text, [from, ...othersLeft]] of groupBy(left, ({ meaning, form }) => meaning + form)) {
    const [to, ...othersCame] = arrivals.get(text) ?? [];
    const isOnlyOne = !othersLeft.length && !othersCame.length && (from!.form !== '' || !alsoLeft.has(from!.meaning));
    if (to && isOnlyOne && translated.has(from!.key) && !translated.has(to.key)) renames.set(from!.key, to.key);
  }
  return renames;
}

/** The text of a file with its translations under their new keys. */
export function withRenames(
  text: string,
  file: BundleFile & { format: TextFormat },
  source: BundleFile,
  renames: ReadonlyMap<string, string>,
): string {
  if (!renames.size) return text;
  const editor = editorOf(file.format);
  const staying = new Set([...editor.keysIn(text, decodingOf(file))].filter((key) => !renames.has(key)));
  for (const to of renames.values()) staying.delete(to);
  const places = new Map(
    additionsTo(staying, Originals.of(source).wantedIn(languageOf(file))).map((each) => [each.key, each]),
  );
  return editor.rename(text, new Map(Array.from(renames, ([from, to]) => [from, places.get(to)!])), decodingOf(file));
}
