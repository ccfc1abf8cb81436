// Lists and reads the files of `check --code`.
import { exists, realPath, statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { decode, markedEncoding } from '../../portable/formats/decode.js';
import { isGenerated } from '../output/generated.js';
import { addScript, type CodeFile, emptyCodeFile } from './code-file.js';
import { type Framework, readComponent } from './components.js';
import type { Dialect, ParseFault } from './parse.js';

const DIALECTS: Record<string, Dialect> = {
  js: 'js',
  jsx: 'js',
  mjs: 'js',
  cjs: 'js',
  ts: 'ts',
  mts: 'ts',
  cts: 'ts',
  tsx: 'tsx',
};
const FRAMEWORKS = ['vue', 'svelte', 'astro'];

/** Any other file is searched for quoted words, since a key that it names must not be called unused. These name none. */
const NEVER_NAMES_KEYS =
  /^(pot?|mo|xlf|xliff|arb|properties|lock|map|log|snap|tsbuildinfo|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|pdf|zip|t?gz|br|wasm|node)$/;
const LARGEST_OTHER_FILE = 4 * 2 ** 20;

const mayNameKeys = ({ file, extension }: ListedFile): boolean =>
  !NEVER_NAMES_KEYS.test(extension) && (statOf(file)?.size ?? Infinity) < LARGEST_OTHER_FILE;

/** Most hidden folders are a tool's cache. These have the project's own code. */
const HIDDEN_CODE = ['.client', '.server', '.storybook', '.vitepress', '.vuepress'];
/** Beside a package.json, these hold what a tool has written. */
const OUTPUT = ['build', 'coverage', 'dist', 'out'];
const NO_CODE = /\.d\.[mc]?ts$|^package(-lock)?\.json$|^pnpm-lock\.yaml$/;

/** A larger file with no extension is taken for a binary. */
const LONGEST_SCRIPT = 2 ** 20;
const SCRIPT_LINE = /^#!.*\b(?<runner>node|bun|deno|tsx|ts-node)\b/;

/** A command's file often has no extension, and names its runner on its first line instead. */
function extensionOf(file: string): string {
  if (path.extname(file)) return path.extname(file).slice(1).toLowerCase();
  const isSmall = (statOf(file)?.size ?? Infinity) < LONGEST_SCRIPT;
  const runner = isSmall ? SCRIPT_LINE.exec(fs.readFileSync(file, 'latin1'))?.groups!.runner : undefined;
  return runner === undefined ? '' : runner === 'node' ? 'js' : 'ts';
}

export interface ListedFile {
  file: string;
  /** For a command with none, this is the extension that its runner implies. */
  extension: string;
}

export const isCode = ({ extension }: ListedFile): boolean =>
  Object.hasOwn(DIALECTS, extension) || FRAMEWORKS.includes(extension);

/** The files at or below some paths that may name a key, by their real paths. */
export function listCode(roots: readonly string[]): ListedFile[] {
  const files: string[] = [];
  const places = new Set(roots.map(realPath));
  // The set grows as it is read. It has real paths, so a circle of links ends.
  for (const place of places) {
    if (!statOf(place)?.isDirectory()) {
      if (!NO_CODE.test(path.basename(place))) files.push(place);
      continue;
    }
    const names = fs.readdirSync(place);
    const isSkipped = (name: string): boolean =>
      name === 'node_modules' ||
      (name.startsWith('.') && !HIDDEN_CODE.includes(name)) ||
      (OUTPUT.includes(name) && names.includes('package.json'));
    for (const name of names)
      if (!isSkipped(name) && exists(path.join(place, name))) places.add(realPath(path.join(place, name)));
  }
  return files
    .sort()
    .map((file) => ({ file, extension: extensionOf(file) }))
    .filter((each) => isCode(each) || mayNameKeys(each));
}

export interface CodeText extends ListedFile {
  text: string;
  /** Why the text may not be what the file's author meant. */
  fault?: ParseFault;
}

/** The text of a file, or `undefined` if localepack wrote it, since such a file has every key. */
export function textOfCode({ file, extension }: ListedFile): CodeText | undefined {
  const bytes = fs.readFileSync(file);
  const isOther = !isCode({ file, extension });
  if (isOther && !markedEncoding(bytes)?.startsWith('utf-16') && bytes.includes(0)) return undefined;
  const { text, fault } = decoded(bytes);
  if (isGenerated(text) || text.startsWith('/*! localepack')) return undefined;
  return { file, extension, text: text.replace(/\r\n?/g, '\n'), fault: isOther ? undefined : fault };
}

/** One odd file among the code must not stop the check. Its ASCII can still be searched for keys. */
function decoded(bytes: Buffer): Omit<CodeText, keyof ListedFile> {
  try {
    return { text: decode(bytes) };
  } catch (error) {
    const { code, line } = error as LocalepackError;
    const reason = code === 'LIMIT_EXCEEDED' ? 'The file is too large to parse' : "The file's encoding is not UTF-8";
    return { text: bytes.toString(), fault: { reason, line: line ?? 1 } };
  }
}

export function readCode({ file, extension, text, fault }: CodeText): CodeFile {
  if (fault) return { ...emptyCodeFile(file), unparsed: [text], faults: [fault] };
  if (FRAMEWORKS.includes(extension)) return readComponent(file, text, extension as Framework);
  const found = emptyCodeFile(file);
  if (Object.hasOwn(DIALECTS, extension)) addScript(found, text, DIALECTS[extension]!);
  // In data, only a value can name a key. Its own names may be those of a copy of the translations.
  else if (extension.startsWith('json'))
    found.unparsed.push(text.replace(/"(?:[^"\\\n]|\\.)*"(\s*:)?/g, (whole, colon) => (colon ? '' : whole)));
  else found.unparsed.push(text);
  return found;
}
