// What format version 5 wrote: the portable module of `compile`, and a baseline of `check`.
// Never regenerate it. Its German is model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, link, node, REPOSITORY, write } from '../support/fixtures.js';

function copy() {
  const directory = folder();
  fs.cpSync(path.join(REPOSITORY, 'test/released/v5'), directory, { recursive: true });
  return link(directory, 'localepack');
}

describe('what format version 5 wrote', () => {
  it('registers its text for a runtime with no disk', () => {
    const directory = write(copy(), {
      'main.mjs': `import './compiled/register.js'; import { BundleLoader } from 'localepack';
        const loader = new BundleLoader();
        const locale = loader.negotiate('shop.Messages', 'lb');
        console.log(['', 'acme'].map((branding) => loader.getBundle('shop.Messages', locale, { branding }).format('welcome', { name: 'Ana' })).join('|'));`,
    });
    expect(node(directory, ['--conditions=workerd', 'main.mjs'])).to.equal(
      'Willkommen bei Shop, Ana!|Willkommen bei Acme, Ana!',
    );
  });

  it('is a baseline that still has every problem', () => {
    const { status, json } = cli(copy(), 'check', '--strict', '--baseline', 'known.json', '--json');
    expect([status, json.baseline]).to.deep.equal([0, { known: 2, fixed: [] }]);
  });
});
