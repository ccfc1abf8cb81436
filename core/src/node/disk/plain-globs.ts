// Nearly every glob is as plain as `plugins/*`, and needs no library. A test holds this equal to the `glob` package.
import { statOf } from './files.js';
import { fs, path } from './node.js';

const SEPARATOR = /[/\\]/;
const OTHER_SYNTAX = /[?[{(]/;
const TWO_STARS_IN_A_NAME = /\*[^/\\]*\*/;
const UP_AFTER_STAR = /\*.*\.\./;

/** Whether a pattern has no syntax but `*`, and at most one of those in each name. */
export const isPlainGlob = (pattern: string): boolean =>
  ![OTHER_SYNTAX, TWO_STARS_IN_A_NAME, UP_AFTER_STAR].some((syntax) => syntax.test(pattern));

/** The absolute paths that a plain pattern matches. One that ends in a separator matches only folders. */
export function plainMatches(pattern: string, from: string): string[] {
  const { root } = path.parse(pattern.replaceAll('\\', '/'));
  let paths = [path.resolve(from, root)];
  for (const step of pattern.slice(root.length).split(SEPARATOR)) {
    paths = paths.flatMap((folder) =>
      (step.includes('*') ? namesMatching(step, folder) : [step]).map((name) => path.resolve(folder, name)),
    );
  }
  const wantsFolders = SEPARATOR.test(pattern.slice(-1));
  return paths.filter((each) => (wantsFolders ? statOf(each)?.isDirectory() : statOf(each)));
}

/** Case does not count on the systems whose disks usually ignore it. */
const folded = (name: string): string => (['darwin', 'win32'].includes(process.platform) ? name.toLowerCase() : name);

function namesMatching(step: string, folder: string): string[] {
  const [head = '', tail = ''] = folded(step).split('*');
  return namesIn(folder).filter((name) => {
    const isHidden = name.startsWith('.') && !head;
    return !isHidden && folded(name).startsWith(head) && folded(name).slice(head.length).endsWith(tail);
  });
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    // What is not a folder, or may not be listed, has no matches.
    return [];
  }
}
