import { expect } from 'chai';
import { IntlMessageFormat } from 'intl-messageformat';
import { loaderOf } from '../support/fixtures.js';
import { adopted, ownTexts } from './shared.js';

const CATEGORIES = ['zero', 'one', 'two'];

/** Makes each of the first three forms serve both its number and its category, as Dart does. */
function asInDart(elements) {
  for (const element of elements.filter(({ options }) => options)) {
    for (const { value } of Object.values(element.options)) asInDart(value);
    if (!element.pluralType) continue;
    const options = {};
    for (const [key, form] of Object.entries(element.options)) {
      const number = key.startsWith('=') ? Number(key.slice(1)) : CATEGORIES.indexOf(key);
      for (const each of number < 0 ? [key] : [`=${number}`, CATEGORIES[number]]) options[each] = form;
    }
    element.options = { ...(options.few && { two: options.few }), ...options };
  }
  return elements;
}

describe("Zulip's ARB files", () => {
  it("equal intl-messageformat's reading, once that is given Flutter's rules", () => {
    const { directory, baseNames } = adopted('zulip');
    const loader = loaderOf(directory, { strict: true });
    let compared = 0;
    for (const locale of loader.availableLocales(baseNames[0])) {
      const bundle = loader.getBundle(baseNames[0], locale);
      for (const [key, text] of ownTexts(bundle)) {
        const quoted = text.replaceAll("'", '\ue000').replaceAll('#', '\ue001');
        const tree = new IntlMessageFormat(quoted, 'en', undefined, { ignoreTag: true }).getAst();
        const theirs = new IntlMessageFormat(asInDart(tree), String(locale));
        for (const count of text.includes('{') ? [0, 1, 2, 5, 21, 102, 2026] : [0]) {
          const values = Object.fromEntries(Array.from(text.matchAll(/\w+/g), ([name]) => [name, count]));
          const expected = theirs.format(values).replaceAll('\ue000', "'").replaceAll('\ue001', '#');
          expect(bundle.format(key, values), `${locale} ${key}`).to.equal(expected);
        }
        compared++;
      }
    }
    console.log(`      ${compared} equal`);
    expect(compared).to.be.above(3000);
  });
});
