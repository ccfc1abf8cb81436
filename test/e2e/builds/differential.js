import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { useBrowser } from '../../support/browser.js';
import { folder, loaderOf, read, write } from '../../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../../support/npm.js';
import { dump } from './dump.js';
import { BROWSERS, SERVERS, UNBUNDLED } from './targets.js';

const UIKIT = 'uikit.Messages';

const pack = (name, service, files, more) => ({
  'package.json': { name, version: '1.0.0', localepack: { provides: [{ service, bundleName: '{locale}', ...more }] } },
  ...Object.fromEntries(Object.entries(files).map(([file, content]) => [`resources/${file}`, content])),
});

/** A library that calls `getBundle` itself, in i18next's syntax, and its French pack. */
const LIBRARY = [
  {
    'package.json': {
      name: 'uikit',
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      peerDependencies: { localepack: '*' },
      localepack: { uses: ['uikit.spi.MessagesProvider'], bundleName: '{locale}', syntax: 'i18next' },
    },
    'index.js': `import { getBundle } from 'localepack';\nexport const messages = (locale) => getBundle('${UIKIT}', locale, import.meta.url);`,
    'resources/en.json': { close: 'Close', rows_one: '{{count}} row', rows_other: '{{count}} rows' },
  },
  pack('uikit-fr', 'uikit.*', { 'fr-FR.json': { close: 'Fermer', rows_one: '{{count}} ligne' } }),
];

const mainFor = (baseNames, tags) => `import { availableLocales, getBundle, loadLocale } from 'localepack';
import { messages } from 'uikit';
import { dump } from './dump.js';

async function main() {
  const results = [];
  await loadLocale('en');
  for (const tag of ${JSON.stringify(tags)}) {
    await loadLocale(tag);
    for (const name of ${JSON.stringify(baseNames)})
      results.push([name, tag, availableLocales(name, import.meta.url).join(), dump(getBundle(name, tag, import.meta.url), getBundle(name, 'en', import.meta.url))]);
    results.push([tag, messages(tag).getString('close'), [1, 2].map((count) => messages(tag).format('rows', { count }))]);
  }
  console.log(JSON.stringify(results));
}
main();`;

/** An application, with `packs` and the library installed from tarballs. */
export function installed(files, packs, main) {
  const directory = folder({
    ...files,
    'main.js': main,
    'dump.js': fs.readFileSync(new URL('dump.js', import.meta.url)),
  });
  const json = JSON.parse(read(directory, 'package.json'));
  write(directory, { 'package.json': { ...json, type: 'module', dependencies: {}, devDependencies: {} } });
  npm(
    directory,
    'install',
    coreTarball(),
    ...tarballs(...[...LIBRARY, ...packs].map((each) => (typeof each === 'string' ? each : folder(each)))),
  );
  return directory;
}

export { pack };

/** Holds every target equal to a loader on the disk. `make` gives the application's files and packs. */
export function describeEveryBuild(title, { make, baseNames, tags, branding }) {
  describe(`${title}, in every build`, function () {
    this.timeout(240_000);
    let directory;
    before(() => (directory = installed(...make(), mainFor(baseNames, tags))));

    function expectSame(printed, options) {
      const [own, library] = [directory, path.join(directory, 'node_modules/uikit')].map((each) =>
        loaderOf(each, options),
      );
      const expected = tags.flatMap((tag) => [
        ...baseNames.map((name) => [
          name,
          tag,
          own.availableLocales(name).join(),
          dump(own.getBundle(name, tag), own.getBundle(name, 'en')),
        ]),
        [
          tag,
          library.getBundle(UIKIT, tag).getString('close'),
          [1, 2].map((count) => library.getBundle(UIKIT, tag).format('rows', { count })),
        ],
      ]);
      const results = JSON.parse(printed);
      expect(results).to.deep.include(['fr', 'Fermer', ['1 ligne', '2 rows']]);
      // One line for each key, so that a difference shows as that.
      const lines = (all) =>
        JSON.stringify(all)
          .replace(/[\u00a0\u202f]/g, ' ')
          .split('],[');
      const wanted = lines(expected);
      expect(
        lines(results)
          .flatMap((line, index) => (line === wanted[index] ? [] : `${line} ≠ ${wanted[index]}`))
          .slice(0, 10),
      ).to.deep.equal([]);
      expect(lines(results)).to.have.length(wanted.length);
    }

    for (const [name, run] of Object.entries(UNBUNDLED)) it(name, () => expectSame(run(directory)));
    for (const [name, run] of Object.entries(SERVERS))
      it(name, async () => expectSame(await run(directory, { branding }), { branding }));
    describe('in Chromium', () => {
      const open = useBrowser();
      for (const [name, run] of Object.entries(BROWSERS))
        it(name, async () => expectSame(await run(directory, { branding }, open), { branding }));
    });
  });
}
