// test/e2e has Next 16.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { read, write } from '../support/fixtures.js';
import { environment, prepare } from '../support/recipes.js';
import { textAt, withServer } from '../support/servers.js';
import { amend, FRENCH } from './pages.js';

describe('Next.js 15', () => {
  it('follows the recipe, with its middleware in the edge runtime', async () => {
    const { directory, build } = prepare('Next');
    fs.renameSync(path.join(directory, 'proxy.js'), path.join(directory, 'middleware.js'));
    // Tracing the files of every framework for a standalone build would take minutes.
    amend(directory, 'next.config.mjs', { "output: 'standalone' }": "basePath: '/shop' }, { types: true }" });
    write(directory, {
      'app/edge/route.js': `import { BundleLoader, getBundle, withLocale } from 'localepack'; import { localizeRequest } from 'localepack/http';
        export const runtime = 'edge';
        export async function GET(request) {
          const { locale } = await localizeRequest(request, { loader: new BundleLoader(), baseName: 'shop.Messages' });
          return new Response(withLocale(locale, () => getBundle('shop.Messages').format('greeting', { name: 'Ana' })));
        }`,
    });
    expect(build()).not.to.include('Edge Runtime');
    expect(read(directory, 'localepack.d.ts')).to.include('"greeting"');
    await withServer(directory, 'next start --hostname 127.0.0.1', environment(), async (url) => {
      const response = await fetch(`${url}/shop?a=1`, { headers: { 'accept-language': 'fr-CH' }, redirect: 'manual' });
      expect(response.headers.get('location')).to.match(/\/shop\/fr\?a=1$/);
      expect(await textAt(`${url}/shop/fr`)).to.include(`<h1>${FRENCH}</h1>`);
      expect(await textAt(`${url}/shop/edge`)).to.equal(FRENCH);
    });
  });
});
