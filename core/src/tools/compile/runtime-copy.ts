// `compile` copies the part of the browser build that its `index.js` needs. The output then needs nothing installed, and
// works the same under any later release.
import { fs, path } from '../../node/disk/node.js';

/** The folder of the browser build, which is beside the library. */
export const BROWSER_BUILD = path.join(__dirname, 'browser');

/** The name that the browser build gives a file of the source. */
export const builtName = (source: string): string => source.replaceAll('/', '.');

const IMPORTED = /^(?:import|export) (?:.* from )?"\.\/(.+)";$/gm;

/** The text of some modules of the browser build and of all that they import, by their names. */
export function runtimeFiles(entries: string[]): Map<string, string> {
  const files = new Map<string, string>();
  const names = new Set(entries);
  // The set grows as it is read.
  for (const name of names) {
    // The source map is not copied, so the comment that names it goes.
    const code = fs.readFileSync(path.join(BROWSER_BUILD, name), 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
    files.set(name, code);
    for (const [, imported] of code.matchAll(IMPORTED)) names.add(imported!);
  }
  return files;
}
