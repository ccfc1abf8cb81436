// What a server does for each request, and rich text. Each row is a pair of loops that take turns.
import { IntlMessageFormat } from 'intl-messageformat';
import { localize } from 'localepack/http';
import Negotiator from 'negotiator';
import { app, BASE, loaderOf, pack } from '../support/fixtures.js';
import { COUNTS, interned, MESSAGES, NAMES, TAGS, toProperties } from './data.js';
import { median, ratio, table } from './report.js';

const ROUNDS = 15;
const ROUND_MS = 60;

/** Headers as browsers write them: one to four languages, most with a region, by falling weight. */
function headers(count) {
  let state = 7;
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  const languages = [...TAGS.map((tag) => tag.split('-')[0]), ...'en en en hy ms th vi id ca'.split(' ')];
  const all = new Set();
  while (all.size < count) {
    const tags = Array.from({ length: pick([1, 2, 3, 4]) }, () => pick(languages)).flatMap((language) => {
      const usual = new Intl.Locale(language).maximize().region;
      const region = pick([usual, usual, usual, '', 'US', 'GB', 'CH', 'CA']);
      return region ? [`${language}-${region}`, language] : language;
    });
    all.add([...new Set(tags)].map((tag, index) => (index ? `${tag};q=0.${10 - index}` : tag)).join(','));
  }
  return [...all];
}

function serverWith(text, tenants) {
  const [key] = Object.keys(text);
  const names = interned(Array.from({ length: tenants }, (_, index) => `tenant${index}`));
  const own = { '': toProperties(text), ...Object.fromEntries(names.map((name) => [`_${name}`, `${key}=${name}`])) };
  const loader = loaderOf(
    app(
      own,
      TAGS.map((tag) => pack(`pack-${tag}`, { [`_${tag.replace('-', '_')}`]: toProperties(text) })),
    ),
  );
  const middleware = localize({ loader, baseName: BASE, branding: (request) => request.headers.tenant });
  const response = { getHeader() {}, setHeader() {} };
  const request = (header, tenant) => {
    const incoming = { url: '/orders', headers: { 'accept-language': header, tenant } };
    middleware(incoming, response, (error) => {
      if (error) throw error;
    });
    return incoming.messages.getString(key);
  };
  return { loader, names, request };
}

function branded(text) {
  const keys = Object.keys(text);
  const map = new Map(Object.entries(text));
  const { loader, names } = serverWith(text, 4);
  return [
    (steps) => {
      let sum = 0;
      for (let i = 0; i < steps; i++)
        sum += loader.getBundle(BASE, 'de', { branding: names[i & 3] }).getString(keys[i % keys.length]).length;
      return sum;
    },
    (steps) => {
      let sum = 0;
      for (let i = 0; i < steps; i++) sum += map.get(keys[i % keys.length]).length;
      return sum;
    },
  ];
}

function manyHeaders(text) {
  const all = headers(8000);
  const { loader, request } = serverWith(text, 0);
  const installed = loader.availableLocales(BASE).map(String);
  let [ours, theirs] = [0, 0];
  return [
    (steps) => {
      while (steps--) request(all[ours++ % all.length]);
    },
    (steps) => {
      while (steps--)
        new Negotiator({ headers: { 'accept-language': all[theirs++ % all.length] } }).language(installed);
    },
  ];
}

const manyNames = () =>
  [3000, 300].map((count) => {
    const names = interned(Array.from({ length: count }, (_, index) => `com.example.Screen${index}`));
    const files = names.flatMap((name) =>
      ['', '_de', '_fr'].map((suffix) => [`resources/${name.replaceAll('.', '/')}${suffix}.properties`, 'a=b']),
    );
    const loader = loaderOf(app({}, [], { manifest: { uses: ['com.example.*'] }, files: Object.fromEntries(files) }));
    let at = 0;
    return (steps) => {
      while (steps--) loader.negotiate(names[at++ % count], 'fr-CH,fr;q=0.9,en;q=0.8');
    };
  });

const manyTenants = (text) =>
  [5000, 500].map((count) => {
    const { names, request } = serverWith(text, count);
    const common = ['de-DE,de;q=0.9,en;q=0.8', 'fr-FR,fr;q=0.9', 'en-US,en;q=0.9'];
    let at = 0;
    return (steps) => {
      for (; steps--; at++)
        if (request(common[at % 3], names[(at * 7) % count]) !== names[(at * 7) % count])
          throw new Error("Another tenant's text");
    };
  });

function rich(text) {
  const patterns = Object.values(text)
    .slice(0, MESSAGES)
    .map((each) => `<link>${each}</link> {count, plural, one {<b>#</b> ${each}} other {<b>#</b> ${each}…}} {name}`);
  const keys = interned(patterns.map((_, index) => `rich${index}`));
  const german = Object.fromEntries(keys.map((key, index) => [key, patterns[index]]));
  const loaded = loaderOf(app({ '': 'a=b', '_de.json': german })).getBundle(BASE, 'de');
  const parsed = Object.fromEntries(keys.map((key, index) => [key, new IntlMessageFormat(patterns[index], 'de')]));
  const valuesAt = (i) => ({
    link: (children) => ({ a: children }),
    b: (children) => ({ b: children }),
    count: COUNTS[i & 65535],
    name: NAMES[i & 1023],
  });
  const ours = (i) => loaded.rich(keys[i % MESSAGES], valuesAt(i));
  const theirs = (i) => parsed[keys[i % MESSAGES]].format(valuesAt(i));
  for (let i = 0; i < 1000; i++)
    if (JSON.stringify(ours(i)) !== JSON.stringify(theirs(i))) throw new Error('rich gives other pieces');
  return [
    (steps) => {
      while (steps--) ours(steps);
    },
    (steps) => {
      while (steps--) theirs(steps);
    },
  ];
}

const ROWS = [
  ['`getBundle` with a branding, then a string', '`Map.get`', branded],
  ['The middleware, over 8,000 Accept-Language values', "Negotiator's `language` alone", manyHeaders],
  ['`negotiate`, with 3,000 base names', 'itself with 300', manyNames],
  ['A request, with 5,000 tenants in 3 languages', 'itself with 500', manyTenants],
  ['`rich`, with two tags and a plural', 'intl-messageformat, parsed ahead', rich],
];

function nanoseconds(loop, steps) {
  const start = performance.now();
  loop(steps);
  return ((performance.now() - start) * 1e6) / steps;
}

export function requests(text) {
  const rows = ROWS.map(([title, against, prepare]) => {
    const runs = prepare(text).map((loop) => {
      loop(30_000);
      return { loop, steps: Math.ceil((ROUND_MS * 1e6) / nanoseconds(loop, 30_000)), times: [] };
    });
    for (let round = 0; round < ROUNDS; round++)
      for (const { loop, steps, times } of runs) times.push(nanoseconds(loop, steps));
    const [ours, theirs] = runs.map(({ times }) => median(times));
    return [title, `${against}, ${theirs.toFixed(0)} ns`, ratio(ours / theirs)];
  });
  table('Each request, once the caches are warm', [['Work', 'Against', 'localepack'], ...rows]);
}
