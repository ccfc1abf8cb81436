// Every message of a real project that has arguments is formatted, and found again.
import { expect } from 'chai';
import { loaderOf } from '../support/fixtures.js';
import { importSource } from '../support/source.js';
import { adopted, PROJECTS } from './shared.js';

/** Each argument has the same value, of a kind that any type of argument takes. */
const all = (value) =>
  new Proxy(
    {},
    {
      get: (_, name) =>
        name === 'constructor' ? Object : name === 'ordinal' || name === 'context' ? undefined : value,
      getOwnPropertyDescriptor: () => ({ value, configurable: true }),
    },
  );

function shown(bundle, key, value) {
  try {
    return bundle.format(key, all(value));
  } catch {
    return undefined;
  }
}

describe('find, on real projects', () => {
  let source;
  before(async () => {
    source = await importSource({
      'tools/find/installed-texts.ts': 'indexOfProject',
      'tools/project/project.ts': 'Project',
      'portable/locale/locale.ts': 'Locale',
    });
  });

  for (const name of PROJECTS) {
    it(`${name}: the right key is among the first five for 95% of the messages with arguments`, async () => {
      const { directory, baseNames, locales, rootLocale } = adopted(name);
      const loader = loaderOf(directory, { fallbackLocale: null });
      const form = name === 'devise' ? /\.(one|few|many|other)$/ : /_(one|few|many|other)$/;
      for (const tag of [rootLocale, locales.find((each) => each.startsWith('ja'))]) {
        const options = { locale: [source.Locale.parse(tag)] };
        const index = await source.indexOfProject(new source.Project(directory), options, () => {});
        const missed = [];
        let tried = 0;
        for (const baseName of baseNames) {
          const bundle = loader.getBundle(baseName, tag);
          for (const key of new Set([...bundle.keySet()].map((each) => each.replace(form, '')))) {
            const texts = [1, 1234, 'Ana Lima'].map((value) => shown(bundle, key, value));
            if (new Set(texts).size === 1) continue;
            for (const text of texts.filter(Boolean)) {
              tried++;
              const first = index.find(text.replace(/<\/?\w[^<>]*>/g, '')).slice(0, 5);
              const isRight = (match) => match.baseName === baseName && match.key === key;
              if (!first.some(isRight)) missed.push(`${key}: ${text}`);
            }
          }
        }
        expect(tried).to.be.above(0);
        expect(missed.length / tried, missed.slice(0, 20).join('\n')).to.be.at.most(0.05);
      }
    });
  }
});
