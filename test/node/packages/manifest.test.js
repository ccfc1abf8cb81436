import { expect } from 'chai';
import fc from 'fast-check';
import { LocalepackError } from 'localepack';
import { app, BASE, folder, loaderOf, resources, SERVICE, thrownBy, write } from '../../support/fixtures.js';

const consumerWith = (localepack) =>
  folder({ 'package.json': { name: 'app', localepack }, ...resources({ '': 'a=1' }) });

describe('the manifest', () => {
  const mistakes = [
    [[], 'localepack must be an object'],
    [{ uses: SERVICE }, 'package.json:4: localepack.uses must be an array of service names'],
    [{ use: [] }, 'localepack.use is not a field; did you mean "uses"?'],
    [{ uses: ['a.*.b'] }, '"*" only at its end'],
    [{ locales: ['fr'] }, 'belongs in an entry of "provides"'],
    [{ provides: [{}] }, 'provides[0].service must be a service name'],
    [{ provides: [{ service: SERVICE, locale: 'fr' }] }, 'did you mean "locales"?'],
    [
      { provides: [{ service: SERVICE, locales: ['fr', 'French!'] }] },
      'package.json:9: localepack.provides[0].locales[1] must be a locale',
    ],
    [
      { provides: [{ service: SERVICE, bundleName: '{lang}.{name}' }] },
      'template of {name}, {baseName}, {language} and {country}',
    ],
    [{ provides: [{ service: SERVICE, with: '../other/x.js' }] }, 'inside the package'],
    [{ resources: 'C:\\texts' }, 'inside the package'],
    [{ encoding: 'klingon' }, 'must be an encoding such as "shift_jis", but is "klingon"'],
  ];
  for (const [manifest, message] of mistakes) {
    it(`says what to fix in ${JSON.stringify(manifest)}`, () => {
      const error = thrownBy(() => loaderOf(consumerWith(manifest)).getBundle(BASE));
      expect(error).to.include({ code: 'INVALID_MANIFEST', package: 'app' });
      expect(error.message).to.include(message);
    });
  }

  it('may have fields of a later release, a byte-order mark, and another resources folder', () => {
    const json = JSON.stringify({ name: 'app', localepack: { resources: './i18n/', somethingNew: true } });
    for (const content of [`\ufeff${json}`, Buffer.from(`\ufeff${json}`, 'utf16le')]) {
      expect(
        loaderOf(folder({ 'package.json': content, 'i18n/M.properties': 'a=1' }))
          .getBundle('M')
          .getString('a'),
      ).to.equal('1');
    }
  });

  it("names the line of a pack's broken package.json", () => {
    const directory = app({ '': 'a=1' }, [{ 'package.json': { name: 'p' } }]);
    const loader = loaderOf(write(directory, { 'node_modules/p/package.json': '{\n"localepack": {,}}' }));
    expect(loader.getBundle(BASE).getString('a')).to.equal('1');
    expect(loader.warnings[0]).to.include({ code: 'INVALID_MANIFEST', package: 'p', line: 2 });
  });

  it('is either accepted or refused with a line, whatever it holds', () => {
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(SERVICE, [SERVICE], ['fr'], 'fr', '{name}', 1),
    );
    const fields = (names, extra) =>
      fc.record({ ...Object.fromEntries(names.map((name) => [name, value])), ...extra }, { requiredKeys: [] });
    const provides = fc.array(fields(['service', 'with', 'locales', 'bundleName', 'priority']), { maxLength: 2 });
    const directory = consumerWith({});
    fc.assert(
      fc.property(
        fc.oneof(value, fields(['uses', 'resources', 'encoding', 'rootLocale']), fields(['uses'], { provides })),
        (localepack) => {
          write(directory, { 'package.json': { name: 'app', localepack } });
          try {
            return loaderOf(directory).getBundle(BASE).getString('a') === '1';
          } catch (error) {
            return (
              error instanceof LocalepackError &&
              (error.code === 'MISSING_BUNDLE' || (error.code === 'INVALID_MANIFEST' && error.line > 0))
            );
          }
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});
