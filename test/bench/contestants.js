// Each contestant has loops of its own, so that none shares a call site, and its cost, with another.
// A loop does steps `from` to `to` and hands each result to `use`.
import { FluentBundle, FluentResource } from '@fluent/bundle';
import Core from '@messageformat/core';
import i18next from 'i18next';
import Backend from 'i18next-fs-backend';
import { IntlMessageFormat } from 'intl-messageformat';
import { getBundle } from 'localepack';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { app, BASE, folder, pack } from '../support/fixtures.js';
import { COUNTS, interned, MESSAGES, NAMES, patterns, toProperties } from './data.js';

export function workloadOf(text) {
  const texts = Object.values(text);
  const numbered = (prefix) => interned(Array.from({ length: MESSAGES }, (_, index) => prefix + index));
  const messagesIn = (syntax) =>
    Object.fromEntries(
      Array.from({ length: MESSAGES }, (_, index) =>
        Object.entries(patterns(texts, index)[syntax]).map(([kind, pattern]) => [
          kind.replace(/^[a-z]+/, `$&${index}`),
          pattern,
        ]),
      ).flat(),
    );
  return { text, keys: Object.keys(text), twos: numbered('two'), plurals: numbered('plural'), messagesIn };
}

function map({ text, keys }) {
  const table = new Map(Object.entries(text));
  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(table.get(keys[i % keys.length]));
    },
  };
}

function localepack({ text, keys, twos, plurals, messagesIn }) {
  // Four layers, with a quarter of the keys in each.
  const quarter = (which) =>
    toProperties(Object.fromEntries(Object.entries(text).filter((_, index) => index % 4 === which)));
  const packs = [
    pack('override', { _de: quarter(0) }, { priority: 1 }),
    pack('german', { _de: quarter(1) + toProperties(messagesIn('icu')) }),
  ];
  const module = pathToFileURL(path.join(app({ _de: quarter(2), '': quarter(3) }, packs), 'main.js')).href;
  const bundle = getBundle(BASE, 'de', module);

  // A real program formats messages with many different arguments, which V8 handles more slowly than one shape.
  const others = Array.from({ length: 20 }, (_, index) => [
    `k${index}`,
    `{a${index}} {b${index}} {n${index}, plural, other {#}}`,
    `t${index}`,
    `{a${index}} {b${index}}`,
  ]);
  const mixed = getBundle(BASE, 'fr', app({ '': others.map(([k, v, t, w]) => `${k}=${v}\n${t}=${w}\n`).join('') }));
  for (let i = 0; i < 20_000; i++)
    mixed.format(`${i % 3 ? 'k' : 't'}${i % 20}`, { [`a${i % 20}`]: 'a', [`b${i % 20}`]: 'b', [`n${i % 20}`]: i });

  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(bundle.getString(keys[i % keys.length]));
    },
    lookup(from, to, use) {
      for (let i = from; i < to; i++) use(getBundle(BASE, 'de', module).getString(keys[i % keys.length]));
    },
    two(from, to, use) {
      for (let i = from; i < to; i++)
        use(bundle.format(twos[i % MESSAGES], { user: NAMES[i & 1023], item: NAMES[(i >> 3) & 1023] }));
    },
    plural(from, to, use) {
      for (let i = from; i < to; i++) use(bundle.format(plurals[i % MESSAGES], { count: COUNTS[i & 65535] }));
    },
  };
}

function messageformat({ text, keys, twos, plurals, messagesIn }) {
  const core = new Core('de');
  const messages = Object.fromEntries(
    Object.entries({ ...text, ...messagesIn('icu') }).map(([key, pattern]) => [key, core.compile(pattern)]),
  );
  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(messages[keys[i % keys.length]]());
    },
    two(from, to, use) {
      for (let i = from; i < to; i++)
        use(messages[twos[i % MESSAGES]]({ user: NAMES[i & 1023], item: NAMES[(i >> 3) & 1023] }));
    },
    plural(from, to, use) {
      for (let i = from; i < to; i++) use(messages[plurals[i % MESSAGES]]({ count: COUNTS[i & 65535] }));
    },
  };
}

function formatjs({ text, keys, twos, plurals, messagesIn }) {
  const messages = new Map(
    Object.entries({ ...text, ...messagesIn('icu') }).map(([key, pattern]) => [
      key,
      new IntlMessageFormat(pattern, 'de'),
    ]),
  );
  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(messages.get(keys[i % keys.length]).format());
    },
    two(from, to, use) {
      for (let i = from; i < to; i++)
        use(messages.get(twos[i % MESSAGES]).format({ user: NAMES[i & 1023], item: NAMES[(i >> 3) & 1023] }));
    },
    plural(from, to, use) {
      for (let i = from; i < to; i++) use(messages.get(plurals[i % MESSAGES]).format({ count: COUNTS[i & 65535] }));
    },
  };
}

function fluent({ text, keys, twos, plurals, messagesIn }) {
  const idOf = (key) => key.replaceAll('.', '-');
  const ids = interned(keys.map(idOf));
  const bundle = new FluentBundle('de', { useIsolating: false });
  bundle.addResource(
    new FluentResource(
      Object.entries({ ...text, ...messagesIn('fluent') })
        .map(([key, value]) => `${idOf(key)} = ${value}\n`)
        .join(''),
    ),
  );
  const format = (id, values) => bundle.formatPattern(bundle.getMessage(id).value, values);
  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(format(ids[i % ids.length]));
    },
    two(from, to, use) {
      for (let i = from; i < to; i++)
        use(format(twos[i % MESSAGES], { user: NAMES[i & 1023], item: NAMES[(i >> 3) & 1023] }));
    },
    plural(from, to, use) {
      for (let i = from; i < to; i++) use(format(plurals[i % MESSAGES], { count: COUNTS[i & 65535] }));
    },
  };
}

async function i18nextWithBackend({ text, keys, twos, plurals, messagesIn }) {
  const loadPath = path.join(folder({ 'de.json': { ...text, ...messagesIn('i18next') } }), '{{lng}}.json');
  const instance = i18next.createInstance().use(Backend);
  await instance.init({
    lng: 'de',
    fallbackLng: false,
    keySeparator: false,
    nsSeparator: false,
    interpolation: { escapeValue: false },
    backend: { loadPath },
  });
  const t = instance.getFixedT('de');
  return {
    string(from, to, use) {
      for (let i = from; i < to; i++) use(t(keys[i % keys.length]));
    },
    lookup(from, to, use) {
      for (let i = from; i < to; i++) use(instance.getFixedT('de')(keys[i % keys.length]));
    },
    two(from, to, use) {
      for (let i = from; i < to; i++)
        use(t(twos[i % MESSAGES], { user: NAMES[i & 1023], item: NAMES[(i >> 3) & 1023] }));
    },
    plural(from, to, use) {
      for (let i = from; i < to; i++) use(t(plurals[i % MESSAGES], { count: COUNTS[i & 65535] }));
    },
  };
}

export const CONTESTANTS = {
  'Map.get': map,
  localepack,
  '@messageformat/core': messageformat,
  'intl-messageformat': formatjs,
  '@fluent/bundle': fluent,
  i18next: i18nextWithBackend,
};
