import { expect } from 'chai';
import fc from 'fast-check';
import { cli, shop } from '../../support/fixtures.js';

const PIECES =
  `< > </ /> { } {{ }} " ' \` = \\ <!-- --> --- <p <script> </script> <template lang="pug"> :a v-for="a #b @c id bundle
  {#each {@const {/if} as t( ) $\{ + . , ; => m.format( const import 'localepack'`.split(/\s+/);

describe('check --code', () => {
  it('reads any jumble of markup and code to its end', () => {
    const jumble = fc
      .array(fc.constantFrom(...PIECES, ' ', '\n'), { maxLength: 40, size: 'max' })
      .map((pieces) => pieces.join(''));
    const extensions = ['vue', 'svelte', 'astro', 'tsx', 'html'];
    const files = fc
      .sample(jumble, { numRuns: 600, seed: 1 })
      .map((text, index) => [`src/${index}.${extensions[index % 5]}`, text]);
    const { status, stderr, json } = cli(
      shop({ 'en.json': { hi: 'Hi' } }, {}, Object.fromEntries(files)),
      'check',
      '--code',
      'src',
      '--json',
    );
    expect([status, stderr, json.error]).to.deep.equal([0, '', undefined]);
  });

  it('reads a very long concatenation and a very long chain', () => {
    const code = `import 'localepack'; t('hi'); const a = ${Array(3000).fill("'x' + b").join(' + ')}; c${'.d()'.repeat(1500)}.format('e');`;
    expect(cli(shop({ 'en.json': { hi: 'Hi' } }, {}, { 'a.js': code }), 'check', '--code', 'a.js').status).to.equal(0);
  });
});
