// Most of a first lookup's time goes to compiling `library.cjs`. So an installed localepack keeps V8's compiled code in
// `node_modules/.cache/localepack`, and loads the library from there. Without that file, all works the same, but slower.
import type { Script } from 'node:vm';
import { fs, Module, path } from './node.js';

type Wrapped = (exports: unknown, require: NodeJS.Require, module: NodeJS.Module, file: string, folder: string) => void;

/** A lookup compiles far more than an import does. Code that grew by less than this is not worth keeping. */
const GROWTH_OF_A_LOOKUP = 1.5;

/**
 * Whether Node itself loads this file, and nobody watches the code. In a bundle or under Jest, `module` is not Node's.
 * Other runtimes only imitate `node:vm`, and source maps and coverage need the file to go through `require`.
 */
function isPlainNode(self: unknown): self is NodeJS.Module {
  const { versions, env } = process;
  if (versions.bun || versions.deno || versions.electron || !(self instanceof Module)) return false;
  return !process.sourceMapsEnabled && !env.NODE_V8_COVERAGE && !env.NODE_DISABLE_COMPILE_CACHE;
}

/**
 * The compiled code in a file, if it can be trusted. V8 checks its own version and flags, but neither the source nor its
 * own bytes. So the file starts with a stamp that has the whole source, and holds the code twice: comparing takes less
 * time than loading a hash function. Only the owner of the library may have written it, since it runs as the library.
 */
function readCode(file: string, stamp: Buffer, owner: number): Buffer | undefined {
  const descriptor = fs.openSync(file, 'r');
  try {
    if (fs.fstatSync(descriptor).uid !== owner) return undefined;
    const content = fs.readFileSync(descriptor);
    const middle = (stamp.length + content.length) >>> 1;
    const code = content.subarray(stamp.length, middle);
    const isWhole = stamp.equals(content.subarray(0, stamp.length)) && code.equals(content.subarray(middle));
    return isWhole ? code : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes the file as the process ends, when the script has the code of every function that ran. */
function keepCodeAtExit(script: Script, file: string, stamp: Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.accessSync(path.dirname(file), fs.constants.W_OK);
  const atImport = script.createCachedData().length;
  process.once('exit', () => {
    const code = script.createCachedData();
    if (code.length < atImport * GROWTH_OF_A_LOOKUP) return;
    const draft = `${file}.${Math.random().toString(36).slice(2)}`;
    ifAllowed(() => {
      fs.writeFileSync(draft, Buffer.concat([stamp, code, code]), { flag: 'wx', mode: 0o644 });
      fs.renameSync(draft, file);
    });
    ifAllowed(() => fs.rmSync(draft, { force: true }));
  });
}

/** A disk may be read-only or full, and Node may run with few permissions. None of that is a program's concern. */
function ifAllowed<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Puts the library into Node's cache of modules, where the next `require` finds it. */
function preloadLibrary({ path: folder }: NodeJS.Module): void {
  // A checkout or a linked copy keeps nothing.
  const installed = /^(.*[\\/]node_modules)[\\/]localepack[\\/](core[\\/])?dist$/.exec(folder)?.[1];
  const file = path.join(folder, 'library.cjs');
  const requireOfLibrary = Module.createRequire(file);
  if (!installed || requireOfLibrary.cache[file]) return;

  const source = fs.readFileSync(file, 'utf8');
  const { uid: owner } = fs.statSync(file);
  const stamp = Buffer.from(`${process.execPath}\n${source}`);
  const cacheFile = path.join(installed, '.cache/localepack', `${process.version}-${process.platform}-${process.arch}`);
  const cachedData = ifAllowed(() => readCode(cacheFile, stamp, owner));
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  const script = new (process.getBuiltinModule('node:vm').Script)(wrapped, { filename: file, cachedData });

  const library = Object.assign(new Module(file), { filename: file, loaded: true });
  (script.runInThisContext() as Wrapped)(library.exports, requireOfLibrary, library, file, folder);
  requireOfLibrary.cache[file] = library;

  // A file of another user, such as root, would keep the owner from removing node_modules.
  const isOwner = (process.geteuid?.() ?? owner) === owner;
  if (isOwner && (!cachedData || script.cachedDataRejected)) keepCodeAtExit(script, cacheFile, stamp);
}

// The build writes this file as CommonJS, and `index.cjs` requires it first.
if (isPlainNode(module)) ifAllowed(() => preloadLibrary(module));
