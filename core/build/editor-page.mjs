// Builds the editor's page, and writes its files as the strings of one module. A server that is bundled then has them too.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { licences } from './licences.mjs';

const PAGE = 'src/tools/editor/page';

/** The name by which the source requires that module, and its place in dist/. */
export const EDITOR_PAGE = { id: 'localepack-editor-page', file: 'editor/page.cjs' };

const stylesIn = (folder) =>
  fs
    .readdirSync(folder)
    .sort()
    .map(
      (name) => transformSync(fs.readFileSync(path.join(folder, name), 'utf8'), { loader: 'css', minify: true }).code,
    )
    .join('');

const pickScript = (cwd) =>
  buildSync({
    absWorkingDir: cwd,
    entryPoints: [`${PAGE}/pick/pick.ts`],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  }).outputFiles[0].text;

const asStrings = (cwd) => ({
  name: 'as-strings',
  generateBundle(_options, bundle) {
    const [chunk] = Object.values(bundle);
    const files = {
      'page.js': chunk.code,
      'page.css': stylesIn(path.join(cwd, PAGE, 'styles')),
      'pick.js': pickScript(cwd),
    };
    chunk.code = `module.exports = ${JSON.stringify(files, null, 1)};\n`;
  },
});

export const editorPageBuild = (cwd) => ({
  cwd,
  input: `${PAGE}/main.tsx`,
  platform: 'browser',
  tsconfig: path.join(cwd, PAGE, 'tsconfig.json'),
  transform: { target: 'es2022' },
  plugins: [licences(), asStrings(cwd)],
  output: {
    file: `dist/${EDITOR_PAGE.file}`,
    format: 'iife',
    minify: true,
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});
