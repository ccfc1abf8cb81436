import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { REPOSITORY, shop, succeed, write } from './fixtures.js';

const SPY = `const vm = require('node:vm');
  globalThis.cache = 'unused';
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      globalThis.cache = !options.cachedData ? 'none' : this.cachedDataRejected ? 'rejected' : 'used';
    }
  };`;

const MAIN = `import { getBundle, MissingResourceError } from 'localepack';
  const bundle = getBundle('shop.Messages', 'de', import.meta.url);
  let error;
  try { bundle.getString('nothing'); } catch (thrown) { error = thrown; }
  console.log(bundle.format('n', { n: 2 }), error instanceof MissingResourceError, globalThis.cache);`;

/** An application with a copy of localepack, as an install makes it. Its message needs a part of the library. */
export function installed() {
  const directory = shop({ 'en.json': {}, 'de.json': { n: '{n,number,#.0}' } });
  write(directory, { 'spy.cjs': SPY, 'main.mjs': MAIN, 'idle.mjs': "import 'localepack';" });
  const copy = path.join(directory, 'node_modules/localepack');
  fs.rmSync(copy, { recursive: true, force: true });
  const filter = (file) => !/(browser|types|\.map)$/.test(file);
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(REPOSITORY, 'core', name), path.join(copy, name), { recursive: true, filter });
  const folder = path.join(directory, 'node_modules/.cache/localepack');
  const files = () => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : []);
  return { directory, library: path.join(copy, 'dist/library.cjs'), files };
}

/** Runs the application, expects its text, and returns what became of the cache. */
export function start(directory, flags = [], env = {}, program = process.execPath) {
  const words = succeed(program, [...flags, '--require', './spy.cjs', 'main.mjs'], { cwd: directory, env }).split(' ');
  expect(words.slice(0, 2)).to.deep.equal(['2,0', 'true']);
  return words[2];
}
