import { exists } from '../disk/files.js';
import { path } from '../disk/node.js';

/** The script that Node was started with, by the path that it was given. `node -e` and the REPL have none. */
export function entryScript(): string | undefined {
  const script = process.argv[1];
  if (!script || !path.isAbsolute(script)) return undefined;
  return exists(script) ? script : (require.main?.filename ?? script);
}
