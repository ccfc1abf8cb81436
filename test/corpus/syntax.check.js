import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder } from '../support/fixtures.js';
import { localesOf } from './shared.js';

/** Each project's syntax, and the library in its package.json. */
const PROJECTS = {
  actual: ['i18next', 'react-i18next'],
  elk: ['vue-i18n', '@nuxtjs/i18n'],
  excalidraw: ['i18next', 'i18next-browser-languagedetector'],
  ipfs: ['formatjs', 'i18next', 'i18next-icu'],
  jmeter: ['java'],
  phanpy: ['formatjs', '@lingui/core'],
  seerr: ['formatjs', 'react-intl'],
  tomcat: ['java'],
  zulip: ['flutter'],
};

describe('the syntax of a real project', () => {
  for (const [name, [syntax, ...libraries]] of Object.entries(PROJECTS)) {
    it(`is ${syntax} for ${name}, with and without a package.json`, () => {
      const dependencies = Object.fromEntries(libraries.map((library) => [library, '*']));
      for (const files of [{}, { 'package.json': { name, dependencies } }]) {
        const directory = folder(files);
        fs.cpSync(localesOf(name), path.join(directory, 'text'), { recursive: true });
        const result = cli(directory, 'init', 'text', '--json').json;
        const notes = result.notes.join('\n');
        expect([result.syntax, typeof result.syntaxEvidence]).to.eql([syntax, 'string']);
        expect(notes).not.to.match(/Could not tell|does not fill|is not in its syntax/);
        expect(notes.includes('pluralForms')).to.equal(name === 'elk');
      }
    });
  }
});
