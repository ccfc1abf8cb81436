import path from 'node:path';
import { REPOSITORY, run } from './fixtures.js';

/** Type-checks the files of a folder, and gives what tsc complains of. */
export function typeErrors(cwd, ...args) {
  const tsc = path.join(REPOSITORY, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = run(
    process.execPath,
    [tsc, '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', ...args],
    { cwd },
  );
  return stdout + stderr;
}
