import { expect } from 'chai';
import { IntlMessageFormat } from 'intl-messageformat';
import { cli, loaderOf } from '../support/fixtures.js';
import { adopted, ownTexts } from './shared.js';

/** `value` for every word, and a function for each tag under the name that `spell` gives it. */
function valuesFor(text, value, spell) {
  const tags = Array.from(text.matchAll(/<\/?([\w-]+)\s*\/?>/g), ([, name]) => [
    spell(name),
    (children) => ({ name, children }),
  ]);
  return Object.fromEntries([...Array.from(text.matchAll(/[\p{L}\p{M}\d_·]+/gu), ([name]) => [name, value]), ...tags]);
}

describe('rich text, against intl-messageformat', () => {
  for (const name of ['seerr', 'ipfs', 'phanpy', 'zulip']) {
    it(`every tagged message of ${name} is equal, or is one that it refuses`, () => {
      const { directory, baseNames } = adopted(name, '--syntax', 'formatjs');
      const loader = loaderOf(directory);
      const tally = { equal: 0, refused: [], different: [] };
      for (const baseName of baseNames) {
        for (const locale of loader.availableLocales(baseName)) {
          const bundle = loader.getBundle(baseName, locale);
          for (const [key, text] of ownTexts(bundle).filter(([, each]) => /<\/?\w/.test(each))) {
            // It takes `<br/>` and `<0>` for text, so each tag gets an end and a prefix.
            const respelled = text
              .replace(/<([\w-]+)\s*\/>/g, '<$1></$1>')
              .replace(/<(\/?)([\w-]+\s*)>/g, '<$1tag-$2>');
            const results = [0, 1, 2, 5].map((count) => {
              const ours = JSON.stringify(
                bundle.rich(
                  key,
                  valuesFor(text, count, (each) => `<${each}>`),
                ),
              );
              try {
                const theirs = new IntlMessageFormat(respelled, String(locale)).format(
                  valuesFor(text, count, (each) => `tag-${each}`),
                );
                return JSON.stringify([theirs].flat().filter(Boolean)).replace(/(<\/?)tag-/g, '$1') === ours;
              } catch (error) {
                return error.message;
              }
            });
            if (results.includes(false)) tally.different.push(`${locale} ${text}`);
            else if (results.every((each) => each === true)) tally.equal++;
            else tally.refused.push(results.find((each) => each !== true));
          }
        }
      }
      console.log(`      ${tally.equal} equal, ${tally.refused.length} refused by it: ${[...new Set(tally.refused)]}`);
      expect(tally.different).to.deep.equal([]);
      expect(tally.equal).to.be.above(50);
    });
  }

  it('check finds the broken tags of Seerr and IPFS', () => {
    const codes = (name) => cli(adopted(name).directory, 'check', '--json').json.problems.map(({ code }) => code);
    expect(codes('seerr')).to.include.members(['UNKNOWN_TAG', 'DROPPED_TAG']);
    expect(codes('ipfs')).to.include.members(['UNBALANCED_TAG', 'QUOTED_TAG']);
  });
});
