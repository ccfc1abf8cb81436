import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import i18next from 'i18next';
import FsBackend from 'i18next-fs-backend';
import { IntlMessageFormat } from 'intl-messageformat';
import Backend from 'localepack/i18next';
import { createI18n } from 'vue-i18n';
import YAML from 'yaml';
import { cli, loaderOf, read, succeed, write } from '../support/fixtures.js';
import { i18nJsFor } from '../support/i18n-js.js';
import { adopted, localesOf, ownTexts } from './shared.js';

const COUNTS = [0, 1, 2, 5, 21, 1.5, 2026, 1e6];

/** A value for every word that could be an argument's name. */
const valuesFor = (text, value) =>
  Object.fromEntries(Array.from(text.matchAll(/[\p{L}\p{M}\d_·]+/gu), ([name]) => [name, value]));

describe('against intl-messageformat', () => {
  for (const name of ['seerr', 'ipfs', 'phanpy', 'zulip']) {
    it(`every message of ${name} is equal, or is one that it refuses`, () => {
      const { directory, baseNames } = adopted(name, '--syntax', 'formatjs');
      const loader = loaderOf(directory);
      const tally = { equal: 0, refusedByBoth: 0, refusedByThem: [], different: [] };
      for (const baseName of baseNames) {
        for (const locale of loader.availableLocales(baseName)) {
          const bundle = loader.getBundle(baseName, locale);
          for (const [key, text] of ownTexts(bundle)) {
            let theirs;
            try {
              theirs = new IntlMessageFormat(text, String(locale), undefined, { ignoreTag: true });
            } catch (error) {
              bundle.format(key, valuesFor(text, 1));
              if (loader.warnings.some((warning) => warning.key === key && warning.code === 'MESSAGE_SYNTAX'))
                tally.refusedByBoth++;
              else tally.refusedByThem.push(error.message);
              continue;
            }
            const differs = (text.includes('{') ? COUNTS : [0]).some(
              (count) => theirs.format(valuesFor(text, count)) !== bundle.format(key, valuesFor(text, count)),
            );
            if (differs) tally.different.push(`${locale} ${text}`);
            else tally.equal++;
          }
        }
      }
      console.log(
        `      ${tally.equal} equal, ${tally.refusedByBoth} refused by both, ${tally.refusedByThem.length} by it alone: ${[...new Set(tally.refusedByThem)]}`,
      );
      expect(tally.different).to.deep.equal([]);
      expect(tally.equal).to.be.above(3000);
    });
  }
});

describe("against i18next-fs-backend, on Actual's files", () => {
  it('t() gives the same for every key and plural, and so does format', async () => {
    const { directory } = adopted('actual');
    const tags = fs.readdirSync(localesOf('actual')).map((file) => path.parse(file).name);
    const options = {
      fallbackLng: 'en',
      preload: tags,
      keySeparator: false,
      nsSeparator: false,
      interpolation: { escapeValue: false },
    };
    const [theirs, ours] = [FsBackend, Backend].map((each) => i18next.createInstance().use(each));
    await theirs.init({ ...options, backend: { loadPath: path.join(directory, 'locales/{{lng}}.json') } });
    await ours.init({ ...options, backend: { module: directory } });

    const keys = Object.keys(theirs.getResourceBundle('en', 'translation'));
    const plurals = keys.flatMap((key) => /^(.*)_other$/s.exec(key)?.[1] ?? []);
    const loader = loaderOf(directory, { fallbackLocale: null });
    for (const lng of tags) {
      expect(ours.getResourceBundle(lng, 'translation'), lng).to.deep.equal(
        theirs.getResourceBundle(lng, 'translation'),
      );
      for (const key of plurals) {
        for (const count of COUNTS) {
          const values = { ...valuesFor(key, 'x'), count };
          const expected = theirs.t(key, { lng, count, replace: values });
          expect(ours.t(key, { lng, count, replace: values })).to.equal(expected);
          // Some files nest a key at its dots, where `format` finds it and i18next without a keySeparator does not.
          if (!expected.includes('{{') && !/\../.test(key))
            expect(loader.getBundle('actual.Messages', lng).format(key, values), `${lng} ${count} ${key}`).to.equal(
              expected,
            );
        }
      }
    }
    expect(plurals.length).to.be.above(20);
  });
});

describe("against vue-i18n, on Elk's files", () => {
  it('format gives the same for every message, unless a dead link or a misnamed argument makes it give way', () => {
    const { directory } = adopted('elk', '--syntax', 'vue-i18n');
    const loader = loaderOf(directory);
    let compared = 0;
    for (const locale of loader.availableLocales('elk.Messages').map(String)) {
      const bundle = loader.getBundle('elk.Messages', locale);
      const messages = { [locale]: bundle.toObject({ nested: true }) };
      const { t } = createI18n({ legacy: false, locale, messages, missingWarn: false, warnHtmlMessage: false }).global;
      const flat = bundle.toObject();
      for (const [key, text] of ownTexts(bundle)) {
        const names = Object.keys(valuesFor(text, 'x')).filter((name) => text.includes(`{${name}}`));
        const original = String(bundle.explain(key).at(-1).value);
        const isMisnamed = names.some((name) => !['n', 'count'].includes(name) && !original.includes(`{${name}}`));
        if (isMisnamed && flat[key] !== text) continue;
        const isList = names.some((name) => /^\d$/.test(name));
        for (const count of text.includes('|') ? [0, 1, 2, 5, 21] : [3]) {
          const values = { ...Object.fromEntries(names.map((name) => [name, `<${name}>`])), count, n: count };
          // vue-i18n takes a list or named values in one call, and so gets both through its options.
          const expected = t(key, isList ? Array.from({ length: 10 }, (_, at) => `<${at}>`) : values, {
            named: values,
            plural: count,
          });
          const given = bundle.format(key, values);
          if (
            loader.warnings.some(
              (each) => each.code === 'UNKNOWN_LINK' && each.key === key && each.file === bundle.explain(key)[0].file,
            )
          )
            continue;
          expect(given, `${locale} ${key}`).to.equal(expected);
          compared++;
        }
      }
    }
    console.log(`      ${compared} calls are equal`);
    expect(compared).to.be.above(15_000);
  });
});

describe("against gettext's tools", () => {
  /** The entries of a compiled catalogue, as its documented layout has them. */
  function compiled(file) {
    succeed('msgfmt', ['--endianness=little', '-o', `${file}.mo`, file]);
    const bytes = fs.readFileSync(`${file}.mo`);
    const text = (table, index) => {
      const [length, offset] = [0, 4].map((at) => bytes.readUInt32LE(bytes.readUInt32LE(table) + index * 8 + at));
      return bytes.toString('utf8', offset, offset + length);
    };
    return Object.fromEntries(
      Array.from({ length: bytes.readUInt32LE(8) }, (_, index) => [text(12, index), text(16, index)]).filter(
        ([key]) => key,
      ),
    );
  }

  it("every translation of Phanpy is msgfmt's, also after msgcat has rewritten the file", () => {
    const { directory, locales } = adopted('phanpy');
    for (const tag of locales.filter((each) => each !== 'en')) {
      const file = path.join(directory, `locales/${tag}.po`);
      const expected = compiled(file);
      for (const args of [[], ['--width=30'], ['--escape', '--indent']]) {
        if (args.length) succeed('msgcat', [...args, '-o', file, file]);
        expect(Object.fromEntries(ownTexts(loaderOf(directory).getBundle('phanpy.Messages', tag))), tag).to.deep.equal(
          expected,
        );
      }
    }
  });

  for (const name of ['seerr', 'zulip', 'phanpy']) {
    it(`create --format po for ${name} survives msgen, msgcat and msgmerge, and is read as it is`, () => {
      const { directory, baseNames } = adopted(name);
      const json = JSON.parse(read(directory, 'package.json'));
      write(directory, { 'package.json': { ...json, localepack: { ...json.localepack, plugins: ['is'] } } });
      const { files, keys } = cli(directory, 'create', 'is', '--format', 'po', '--out', 'is', '--json').json;
      const [file, template] = [files[0], 'template.pot'].map((each) => path.join(directory, each));
      fs.copyFileSync(file, template);
      for (const [tool, ...args] of [
        ['msgen', file],
        ['msgcat', '--sort-output', file],
        ['msgmerge', '-q', file, template],
      ])
        succeed(tool, [...args, '-o', file]);

      const texts = ownTexts(loaderOf(directory, { strict: true }).getBundle(baseNames[0], 'is'));
      const english = loaderOf(directory).getBundle(baseNames[0], 'en');
      expect(texts).to.have.length(keys);
      for (const [key, text] of texts) expect([english.getString(key), key.split('\u0004').at(-1)]).to.include(text);
      expect(cli(directory, 'sync', 'is', '--json').json).to.deep.equal({ files: [], accepted: 0, stale: 0 });
    });
  }
});

describe('against i18n-js', () => {
  it("every call for one of Devise's texts is equal", () => {
    const { directory, baseNames, syntax } = adopted('devise');
    const loader = loaderOf(directory);
    const different = [];
    let equal = 0;
    for (const name of fs.readdirSync(localesOf('devise'))) {
      const [messages] = Object.values(YAML.parse(read(localesOf('devise'), name), { uniqueKeys: false }));
      const tag = path.basename(name, '.yml');
      const [t, bundle] = [i18nJsFor(tag.replace('zh-YUE', 'yue'), messages), loader.getBundle(baseNames[0], tag)];
      for (const [key, text] of ownTexts(bundle)) {
        const message = key.replace(/\.(zero|one|two|few|many|other)$/, '');
        for (const count of message === key ? [3] : COUNTS) {
          const values = { ...valuesFor(`${text} resource`, 'X'), count };
          const theirs = t(message, values);
          if (!theirs || theirs.includes('[missing')) continue;
          if (theirs === bundle.format(message, values)) equal++;
          else different.push(`${tag} ${message} ${count}`);
        }
      }
    }
    expect([syntax, different]).to.deep.equal(['i18n-js', []]);
    expect(equal).to.be.above(7000);
  });
});
