import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { createServer } from 'vite';
import { useBrowser } from '../support/browser.js';
import { cleanEnvironment, cli, folder, node, read, REPOSITORY } from '../support/fixtures.js';

const EXAMPLE = path.join(REPOSITORY, 'consumer-app');

describe('the example application', function () {
  this.timeout(60_000);

  it('shows its languages, and the package behind each line', () => {
    const output = (locale) => node(folder(), [path.join(EXAMPLE, 'dist/main.js'), locale]);
    expect(output('fr-CA'))
      .to.match(/ar .*de .*en .*fr .*fr-CA .*ja .*zh /)
      .and.match(/brand \[root] +Acme Post/)
      .and.match(/fr \[fr-CA] +Bonne fin de semaine/)
      .and.match(/fr \[fr] +3 colis/);
    expect(output('zh-CN')).to.match(/asian \[zh] +你好/);
    expect(output('en-US')).to.include('April 13, 2031').and.include('12,500 crates').and.include('102 × 152');
  });

  it("has a word that the brand's term replaces", () => {
    expect(node(folder(), [path.join(EXAMPLE, 'dist/main.js'), 'en'])).to.include('Parcels for every galaxy');
  });

  it('has sound packs and current types', () => {
    expect(cli(EXAMPLE, 'check', '--strict', '--min-coverage', '90').status).to.equal(0);
    expect(cli(EXAMPLE, 'types', '--check').status).to.equal(0);
  });

  it("releases its component library's own translations as packs, with its lock file up to date", () => {
    const [library, copy] = [path.join(EXAMPLE, 'ui'), folder()];
    fs.cpSync(library, copy, { recursive: true, filter: (file) => !/(node_modules|packs)$/.test(file) });
    const { packs, leftOut } = cli(copy, 'release', '--out', 'packs', '--strict', '--json').json;
    expect([packs.map(({ locales }) => locales.join()), leftOut]).to.deep.equal([['de', 'ja', ''], []]);
    for (const file of ['package.json', 'localepack.lock']) expect(read(copy, file)).to.equal(read(library, file));
  });

  describe('in Chromium', () => {
    const open = useBrowser();
    let server, address;
    before(async () => {
      const markup = folder({
        'package.json': { name: 'markup', localepack: { provides: [{ service: 'com.example.app.*' }] } },
        'resources/com/example/app/Messages_it.properties': 'greeting=<script>document.title=1</script> {0}',
        'resources/com/example/app/Help_it.html': '<p>inert</p><script>document.body.remove()</script>',
      });
      server = spawn(process.execPath, [path.join(EXAMPLE, 'dist/server.js')], {
        env: cleanEnvironment({ PORT: '0', LOCALEPACK_PATH: markup }),
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      address = String(await once(server.stdout, 'data')).trim();
    });
    after(() => server?.kill());

    it("follows the browser's language, then the switcher, and remembers it", async () => {
      const page = await open(address, { locale: 'de-AT' });
      expect(await page.textContent('#parcels')).to.equal('3 Pakete warten.');
      expect(await page.frameLocator('iframe').locator('p').first().textContent()).to.include('Schalter');
      await page.getByRole('link', { name: 'العربية' }).click();
      await page.goto(`${address}?count=2`);
      expect([await page.getAttribute('html', 'dir'), await page.textContent('#parcels')]).to.deep.equal([
        'rtl',
        'طردان بانتظارك.',
      ]);
      expect(await page.textContent('table'))
        .to.include('localepack-example-brand')
        .and.include('localepack-example-ar');
    });

    it('has a React page, whose component library has packs of its own', async () => {
      const vite = await createServer({ root: path.join(EXAMPLE, 'react'), logLevel: 'error', server: { port: 0 } });
      try {
        const page = await open((await vite.listen()).resolvedUrls.local[0], { locale: 'fr-CA' });
        page.on(
          'console',
          (message) =>
            message.type() === 'error' && !message.text().includes('404') && page.seen.errors.push(message.text()),
        );
        await page.getByRole('button', { name: 'Moins' }).click();
        expect([await page.textContent('#parcels'), await page.textContent('#terms a')].join()).to.match(
          /^2 colis.*,conditions de transport$/,
        );
        expect(await page.textContent('table')).to.match(/example-brand.*example-fr.*example-ui-fr/);
        if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, 'fr.png') });
        await page.getByRole('button', { name: 'العربية' }).click();
        await page.locator('html[dir=rtl]').getByText('طردان بانتظارك.').waitFor();
        if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, 'ar.png') });
        expect(page.seen.errors).to.deep.equal([]);
      } finally {
        await vite.close();
      }
    });

    it('opens the editor for an Alt-click by staff', async () => {
      const page = await open(`${address}staff`);
      await page.waitForLoadState('networkidle');
      const [editor] = await Promise.all([
        page.context().waitForEvent('page'),
        page.locator('#greeting').click({ modifiers: ['Alt'] }),
      ]);
      expect(await editor.locator('textarea').first().inputValue()).to.include('{');
    });

    it('shows markup in a translation or an argument as text', async () => {
      const page = await open(`${address}?lang=it&name=${encodeURIComponent('"><script>alert(1)</script>')}`);
      expect(await page.textContent('#greeting')).to.equal(
        '<script>document.title=1</script> "><script>alert(1)</script>',
      );
      expect([
        await page.locator('script').count(),
        await page.frameLocator('iframe').locator('p').textContent(),
      ]).to.deep.equal([0, 'inert']);
    });
  });
});
