// The translations of real products, for the parts that time a program's start.
import fs from 'node:fs';
import path from 'node:path';
import { PropertyResourceBundle } from 'localepack';

/** Each product's folder in the corpus, its source file, and the file of the language that the program shows. */
const PRODUCTS = [
  ['Seerr, German', 'seerr/locales', 'en.json', 'de.json'],
  ['Actual, French', 'actual/locales', 'en.json', 'fr.json'],
  ['JMeter, Korean', 'jmeter/org/apache/jmeter/resources', 'messages.properties', 'messages_ko.properties'],
];

function textOf(file) {
  const content = fs.readFileSync(file);
  const data = file.endsWith('.json') ? JSON.parse(content) : new PropertyResourceBundle(content).toObject();
  // A `.properties` file can hold nothing but strings.
  return Object.fromEntries(Object.entries(data).filter(([, value]) => typeof value === 'string'));
}

/**
 * Each product's source text and its translations, with the one that is shown first. Without the corpus, there is one
 * product, which has `standIn` in every language.
 */
export function products(standIn) {
  if (!process.env.SHARED) return [{ name: 'Generated text', source: standIn, translations: [standIn] }];
  return PRODUCTS.map(([name, folder, source, shown]) => {
    const directory = path.resolve(process.env.INIT_CWD ?? '.', process.env.SHARED, 'corpus', folder);
    const others = fs.readdirSync(directory).filter((file) => file !== source && file !== shown);
    const [first, ...translations] = [source, shown, ...others].map((file) => textOf(path.join(directory, file)));
    return { name, source: first, translations };
  });
}

/** Fifty entries from all over the shown language. They have nothing that a contestant would read as syntax. */
export function shownOf({ translations: [text] }) {
  const plain = Object.entries(text).filter(([, value]) => /^[^{}'<$\\]+$/.test(value));
  return Array.from({ length: 50 }, (_, index) => plain[(index * 7919) % plain.length]);
}
