import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from './fixtures.js';
import { npm } from './npm.js';

const TOOLBOX = path.join(REPOSITORY, 'test/e2e/toolbox');

const modified = (name) => fs.statSync(path.join(TOOLBOX, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** A path in the node_modules of test/e2e/toolbox, which is installed on first use. */
export function tool(...parts) {
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) npm(TOOLBOX, 'ci');
  return path.join(TOOLBOX, 'node_modules', ...parts);
}

/** The same for the repository's own node_modules. */
export const rootTool = (...parts) => path.join(REPOSITORY, 'node_modules', ...parts);
