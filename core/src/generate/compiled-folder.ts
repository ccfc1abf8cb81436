import { fs, path } from '../disk/node.js';
import { BROWSER_BUILD, type CompileOptions, compileProject, GENERATED, type Specifiers } from './compile.js';
import { type Files, packageJson, writeFiles } from './output.js';

export interface FolderOptions extends CompileOptions {
  out: string;
  force?: boolean;
}

const SPECIFIERS: Specifiers = {
  runtime: './runtime.js',
  styles: '../styles.js',
  chunk: (tag) => `./locales/${tag}.js`,
};

/** Copied, so that the folder needs nothing installed and works the same under any later release. */
const RUNTIME_FILES = ['runtime.js', 'styles.js', 'index.d.ts'];

/** Writes what `compileProject` makes to a folder. */
export async function compileToFolder(
  folder: string,
  options: FolderOptions,
): Promise<{ directory: string; locales: string[] }> {
  const { index, chunks } = await compileProject(folder, options, SPECIFIERS);
  const directory = path.resolve(options.out);
  const locales = path.join(directory, 'locales');

  const files: Files = new Map([[path.join(directory, 'index.js'), index]]);
  for (const name of RUNTIME_FILES) files.set(path.join(directory, name), runtimeFile(name));
  for (const [tag, source] of chunks) files.set(path.join(locales, `${tag}.js`), source);
  // Not even --force may replace a real package's manifest.
  const manifest = path.join(directory, 'package.json');
  if (!fs.existsSync(manifest)) files.set(manifest, packageJson({ type: 'module' }));
  writeFiles(files, options.force);

  for (const file of options.force ? fs.readdirSync(locales).map((name) => path.join(locales, name)) : []) {
    if (!files.has(file) && file.endsWith('.js') && fs.readFileSync(file, 'utf8').startsWith(GENERATED))
      fs.rmSync(file);
  }
  return { directory, locales: [...chunks.keys()] };
}

/** The copy has no source map beside it. */
const runtimeFile = (name: string): string =>
  fs.readFileSync(path.join(BROWSER_BUILD, name), 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
