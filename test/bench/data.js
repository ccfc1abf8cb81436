import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { PropertyResourceBundle } from 'localepack';

const WORDS =
  'Datei Ordner öffnen speichern Konto Einstellungen ändern Fehler beim Laden der Seite wurde nicht gefunden bitte erneut versuchen'.split(
    ' ',
  );

export function generatedText(size) {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const sentence = () => Array.from({ length: 2 + random(7) }, () => WORDS[random(WORDS.length)]).join(' ');
  return Object.fromEntries(
    Array.from({ length: size }, (_, index) => [`screen${index % 40}.label_${index}`, sentence()]),
  );
}

/** The largest `.properties` file in a folder, less the texts that one of the contestants would read as syntax. */
export function textOfFolder(folder) {
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.properties'))
    .map((name) => path.join(folder, name));
  const [largest] = files.sort((a, b) => statSync(b).size - statSync(a).size);
  if (!largest) throw new Error(`${folder} has no .properties files`);
  const entries = Object.entries(new PropertyResourceBundle(readFileSync(largest)).toObject());
  return Object.fromEntries(
    entries.filter(([key, text]) => /^[a-z][\w.]*$/i.test(key) && /^[^\s{}'#|<\\][^\n\r\t{}'#|<\\]*\S$/.test(text)),
  );
}

export const toProperties = (entries) =>
  Object.entries(entries)
    .map(([key, text]) => `${key}=${text}\n`)
    .join('');

/** Each workload has this many different messages, so that nothing is tuned to one. */
export const MESSAGES = 200;

/** Message `index` of the two formatting workloads, in each contestant's syntax. */
export function patterns(texts, index) {
  const text = texts[index % texts.length];
  const two = (user, item) => `${user} ${text} ${item}.`;
  const [one, other] = [(count) => `${count} ${text}`, (count) => `${count} ${text} (Plural)`];
  return {
    icu: { two: two('{user}', '{item}'), plural: `{count, plural, one {${one('#')}} other {${other('#')}}}` },
    java: { two: two('{0}', '{1}'), plural: `{0,choice,0#${other('{0}')}|1#${one('{0}')}|1<${other('{0}')}}` },
    fluent: {
      two: two('{$user}', '{$item}'),
      plural: `{$count ->\n  [one] ${one('{$count}')}\n *[other] ${other('{$count}')}\n}`,
    },
    i18next: {
      two: two('{{user}}', '{{item}}'),
      plural_one: one('{{count, number}}'),
      plural_other: other('{{count, number}}'),
    },
  };
}

export const NAMES = Array.from({ length: 1024 }, (_, index) => `Name${index * 7919}`);

/** Counts of every length, up to a million. */
export const COUNTS = Array.from(
  { length: 65536 },
  (_, index) => ((index * 2654435761) % 1_000_001) % (index % 4 ? 1_000_001 : 10 ** (((index / 4) % 6) + 1)),
);

/** Strings as the keys in a program's source are: interned. */
export const interned = (names) => Object.keys(Object.fromEntries(names.map((name) => [name, 0])));

export const TAGS = 'de fr es it pt nl sv da fi pl cs sk hu ro bg el tr ru uk ar he hi ja ko zh'.split(' ');

export const REGIONAL_TAGS = ['', ...'AT BE CH CA US MX BR IN ZA'.split(' ').map((region) => `-${region}`)].flatMap(
  (region) => TAGS.map((tag) => tag + region),
);

const escaped = (text) => text.replace(/[\\:=!#]/g, '\\$&').replaceAll('\n', '\\n');

/** A file as Java's `Properties.store` writes it: with `\uXXXX` for all but ASCII, and a backslash before a key's spaces. */
export const toEscapedProperties = (entries) =>
  Object.entries(entries)
    .map(([key, text]) => `${escaped(key).replaceAll(' ', '\\ ')}=${escaped(text).replace(/^ /, '\\ ')}\n`)
    .join('')
    .replace(/[\u007f-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
