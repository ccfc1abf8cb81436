import type { Stats } from 'node:fs';
import { LocalepackError } from '../../portable/base/errors.js';
import { checkSize } from '../../portable/formats/decode.js';
import { fs, path, url } from './node.js';

export const toFileUrl = (file: string): URL => url.pathToFileURL(file);

/** Returns a URL's `href`, and a string unchanged. It avoids `instanceof`, since jsdom has its own `URL` class. */
export const hrefOf = <T extends string | undefined>(location: T | URL): T | string =>
  typeof location === 'object' ? location?.href : location;

/** An absolute path for a path, a `file:` URL or the string of one. */
export function toPath(location: string | URL): string {
  const text = hrefOf(location);
  if (typeof text === 'string' && text) {
    if (text.startsWith('file:')) return url.fileURLToPath(text);
    if (!/^[a-z]{2,}:/.test(text)) return path.resolve(text);
  }
  throw new LocalepackError(
    'INVALID_ARGUMENT',
    `Expected a path or a file URL, such as import.meta.url; got ${location}`,
  );
}

export function isInside(directory: string, file: string): boolean {
  const relative = path.relative(directory, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Resolves links. Yarn PnP's paths lead into archives, where the native `realpath` cannot follow. */
export const realPath = (file: string): string =>
  process.versions.pnp ? fs.realpathSync(file) : fs.realpathSync.native(file);

export const isAbsent = (error: unknown): boolean =>
  /^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '');

/** Whether an error comes from Node's permission model or from Deno's. */
function isForbidden(error: unknown): boolean {
  const { code, name } = error as NodeJS.ErrnoException;
  return code === 'ERR_ACCESS_DENIED' || name === 'NotCapable';
}

/**
 * Like `existsSync`, but safe for probing parent folders. A path that the runtime forbids the process to read is not
 * part of the application, so it counts as absent.
 */
export function exists(file: string): boolean {
  try {
    return fs.existsSync(file);
  } catch (error) {
    if (isForbidden(error)) return false;
    throw error;
  }
}

export function readFile(file: string): Uint8Array {
  checkSize(fs.statSync(file).size);
  return fs.readFileSync(file);
}

/** Returns `undefined` on any failure. The reason is reported later, when the file is read. */
export function statOf(file: string): Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Returns a string that changes when the file changes, or when a link is pointed at another file. */
export function fileStamp(file: string): string | undefined {
  const stats = statOf(file);
  return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

export const sameContent = (a: Uint8Array | string | undefined, b: Uint8Array | string | undefined): boolean =>
  typeof a === 'object' && typeof b === 'object' ? Buffer.compare(a, b) === 0 : a === b;
