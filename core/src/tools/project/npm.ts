// The npm that the user has.
import { path } from '../../node/disk/node.js';
import { once } from '../../portable/base/values.js';

/** Windows has `npm` only as a batch file, which would need a shell to take the arguments. So its script is run there. */
export function npmCommand(): [string, ...string[]] {
  if (process.platform !== 'win32') return ['npm'];
  const script = process.env.npm_execpath;
  return [
    process.execPath,
    script?.endsWith('npm-cli.js')
      ? script
      : path.join(path.dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'),
  ];
}

/** Its major version, or `undefined` if there is none. Under `npx` or `npm run`, no process has to be started for this. */
export const npmMajor = once((): number | undefined => {
  const named = /^npm\/(\d+)/.exec(process.env.npm_config_user_agent ?? '')?.[1];
  if (named) return Number(named);
  const [command, ...first] = npmCommand();
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  return parseInt(spawnSync(command, [...first, '--version'], { encoding: 'utf8' }).stdout ?? '') || undefined;
});
