import fs from 'node:fs';
import path from 'node:path';
import { CLI, folder, run, shop } from './fixtures.js';
import { servedPage } from './served.js';

export const SOURCE = { title: 'Welcome to Shop', hello: 'Hello, {name}!', cart: 'Your cart', pay: 'Pay' };

/** The files of a pack for the shop. */
export const packFiles = (name, version, texts, provision = {}, fields = {}) => ({
  'package.json': {
    name,
    version,
    localepack: { provides: [{ service: 'shop.*', bundleName: '{locale}', ...provision }] },
    ...fields,
  },
  ...Object.fromEntries(Object.entries(texts).map(([locale, own]) => [`resources/${locale}.json`, own])),
});

/** The page of a shop in English and French. */
export const builtShop = (options) =>
  servedPage(shop({ 'en.json': SOURCE, 'fr.json': { title: 'Bienvenue', cart: 'Panier' } }), options);

/** A product as its operator has it: a build in `dist`, no source text, and a folder for packs elsewhere. */
export function shipped(output, files = { 'package.json': { name: 'shop-server' } }) {
  const directory = folder(files);
  fs.cpSync(output, path.join(directory, 'dist'), { recursive: true });
  const packs = path.join(folder(), 'packs');
  function commandIn(cwd, ...args) {
    const result = run(process.execPath, [CLI, ...args], { cwd, env: { LOCALEPACK_PATH: packs } });
    return args.includes('--json') && result.stdout ? { ...result, json: JSON.parse(result.stdout) } : result;
  }
  return { directory, packs, commandIn, command: (...args) => commandIn(directory, ...args) };
}
