import path from 'node:path';
import { folder, REPOSITORY, succeed } from './fixtures.js';

export function npm(cwd, ...args) {
  const all = [...args, '--no-audit', '--no-fund', '--prefer-offline'];
  // On Windows `npm` is a batch file, so npm's own script is run when it is known.
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js')
    ? succeed(process.execPath, [script, ...all], { cwd })
    : succeed('npm', all, { cwd });
}

/** Packs folders, and gives the paths of their tarballs in the same order. */
export function tarballs(...folders) {
  const destination = folder();
  const packed = JSON.parse(npm(destination, 'pack', '--json', '--ignore-scripts', ...folders));
  return Object.values(packed).map(({ filename }) => path.join(destination, filename));
}

let core;

/** The tarball of `npm pack -w core`. */
export function coreTarball() {
  if (core) return core;
  const destination = folder();
  const [{ filename }] = Object.values(
    JSON.parse(npm(REPOSITORY, 'pack', '-w', 'core', '--json', '--pack-destination', destination)),
  );
  return (core = path.join(destination, filename));
}
