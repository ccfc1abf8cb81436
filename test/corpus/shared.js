// The checks in this folder need the shared folder and gettext's tools: SHARED=../shared npm run test:corpus
import fs from 'node:fs';
import path from 'node:path';
import { cli, folder } from '../support/fixtures.js';

if (!process.env.SHARED) throw new Error('Set SHARED to the folder that has corpus/');

export const PROJECTS = [
  'jmeter',
  'tomcat',
  'seerr',
  'ipfs',
  'excalidraw',
  'actual',
  'zulip',
  'phanpy',
  'elk',
  'devise',
];

/** A Java project has its files at the top, in the folders of their packages. */
export function localesOf(name) {
  const project = path.resolve(process.env.SHARED, 'corpus', name);
  return fs.existsSync(path.join(project, 'org')) ? project : path.join(project, 'locales');
}

/** A copy of a project's files, after `localepack init locales`. */
export function adopted(name, ...flags) {
  const directory = folder({ 'package.json': { name, version: '1.0.0' } });
  for (const file of fs.readdirSync(localesOf(name), { recursive: true })) {
    const [from, to] = [localesOf(name), path.join(directory, 'locales')].map((each) => path.join(each, file));
    fs.mkdirSync(path.dirname(to), { recursive: true });
    if (fs.statSync(from).isFile()) fs.writeFileSync(to, fs.readFileSync(from));
  }
  return { directory, ...cli(directory, 'init', 'locales', '--json', ...flags).json };
}

/** The texts that a locale has itself, as `[key, text]`. */
export const ownTexts = (bundle) =>
  [...bundle.keySet()].flatMap((key) => {
    const [{ locale, value }] = bundle.explain(key);
    return locale.equals(bundle.locale) && typeof value === 'string' ? [[key, value]] : [];
  });
