import { expect } from 'chai';
import fc from 'fast-check';
import { Locale } from 'localepack';
import { parse, stringify } from 'yaml';
import { importSource } from '../../support/source.js';

// The command takes too long to start for a property test, so this calls the writer itself.
const { yamlWriter } = await importSource({ 'portable/formats/yaml/writer.ts': 'yamlWriter' });

const locale = Locale.of('fr');
const TARGET = { language: locale, emptyIsMissing: false, ascii: false };

const name = fc.constantFrom('a', 'b', 'c', 'no', 'x y', '1', 'é: #');
const text = fc.string({
  unit: fc.constantFrom('a', 'word ', ' ', '\n', '#', ': ', '"', "'", '{', '- ', 'é'),
  minLength: 1,
});
const mapOf = (value) => fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true });
const leaf = fc.oneof(text, text, fc.array(text, { maxLength: 2 }));
const data = mapOf(fc.oneof(leaf, mapOf(fc.oneof(leaf, mapOf(leaf)))));
const steps = fc.array(name, { minLength: 1, maxLength: 3 });

/** A French file, in one of the styles that the `yaml` package can write. */
const file = fc
  .record({
    data,
    isRails: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
    collectionStyle: fc.constantFrom('any', 'any', 'flow'),
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
  })
  .map(({ data, isRails, lineEnd, ...style }) =>
    stringify(isRails ? { fr: data } : data, { ...style, defaultKeyType: 'PLAIN', lineWidth: 30 }).replaceAll(
      '\n',
      lineEnd,
    ),
  )
  // The package sometimes writes a wrong escape where it folds a text.
  .filter((written) => !written.includes('\\undefined'));

const flat = (object, prefix = '') =>
  Object.entries(object ?? {}).flatMap(([key, value]) =>
    value?.constructor === Object ? flat(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

/** What the `yaml` package reads in a file, by dotted keys. */
function valuesIn(written) {
  const root = parse(written);
  return Object.fromEntries(flat(root && 'fr' in root ? root.fr : root));
}

const textsAmong = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));

const RUNS = { seed: 1, numRuns: 500 };

describe('the YAML writer, on random files', () => {
  it('adds each key, and keeps each text', () =>
    fc.assert(
      fc.property(file, fc.uniqueArray(steps, { selector: String, maxLength: 4 }), fc.nat(), (before, paths, at) => {
        const old = valuesIn(before);
        const after = Object.keys(old)[at % (Object.keys(old).length + 1)];
        const additions = paths
          .map((each) => ({ key: each.join('.'), path: each, value: 'Source\ntext', after }))
          .filter(({ key }) => !(key in old));
        const now = valuesIn(yamlWriter.extend(before, additions, TARGET));
        expect(textsAmong(now)).to.deep.equal(old);
        for (const { key } of additions) expect(now[key], key).to.equal(null);
      }),
      RUNS,
    ));

  it('moves a text to its new key, and keeps the others', () =>
    fc.assert(
      fc.property(file, steps, fc.nat(), (before, to, at) => {
        const old = valuesIn(before);
        const [from, key] = [Object.keys(old)[at % Object.keys(old).length], to.join('.')];
        fc.pre(from !== undefined && !(key in old));
        const { [from]: moved, ...others } = old;
        const after = yamlWriter.move(before, new Map([[from, { key, path: to }]]), { locale });
        expect(valuesIn(after)).to.deep.equal({ ...others, [key]: moved });
      }),
      RUNS,
    ));
});
