import { exists } from '../disk/files.js';
import { path } from '../disk/node.js';

/** The script that Node was started with, by the path that it was given. `node -e` and the REPL have none. */
export function entryScript(): string | undefined {
  const script = process.argv[1];
  if (isInsideExecutable(script)) return process.execPath;
  if (!script || !path.isAbsolute(script)) return undefined;
  return exists(script) ? script : (require.main?.filename ?? script);
}

/** `bun build --compile` runs its code from a file system of its own. What is installed lies beside the executable. */
export const isInsideExecutable = (location: string | URL | undefined): boolean =>
  /\/(\$|%24)bunfs\/|[/\\]~BUN[/\\]/.test(String(location));
