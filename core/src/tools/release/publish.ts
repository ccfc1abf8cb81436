import { spawnSync } from 'node:child_process';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { Failure } from '../output/failure.js';
import type { ReleasedPack } from './packages.js';

export type Outcome = 'published' | 'already published';

/** Windows has `npm` only as a batch file, which would need a shell to take the arguments. So its script is run there. */
function npmCommand(): [string, ...string[]] {
  if (process.platform !== 'win32') return ['npm'];
  const script = process.env.npm_execpath;
  return [
    process.execPath,
    script?.endsWith('npm-cli.js')
      ? script
      : path.join(path.dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'),
  ];
}

/**
 * Publishes a pack, unless the registry has its version. npm runs in `cwd`, so that the consumer's .npmrc applies. It has
 * the terminal, since it may ask for a one-time password.
 */
export function publishPack({ name, version, directory }: ReleasedPack, npmArguments: string[], cwd: string): Outcome {
  const [command, ...first] = npmCommand();
  const { publishConfig } = JSON.parse(readPackageText(directory)!) as { publishConfig?: { registry?: string } };
  const registry = publishConfig?.registry ? [`--registry=${publishConfig.registry}`] : [];
  const viewed = spawnSync(
    command,
    [...first, 'view', `${name}@${version}`, 'version', '--prefer-online', ...registry, ...npmArguments],
    { cwd, encoding: 'utf8' },
  );
  if (viewed.error) throw new Failure(`npm could not be run: ${viewed.error.message}`);
  if (viewed.status === 0 && viewed.stdout.includes(version.replace(/\+.*/, ''))) return 'already published';

  // npm's own output goes to stderr, which leaves stdout to the report.
  const { status } = spawnSync(command, [...first, 'publish', directory, '--loglevel=warn', ...npmArguments], {
    cwd,
    stdio: ['inherit', 2, 2],
  });
  if (status === 0) return 'published';
  throw new Failure(
    `npm could not publish ${name}@${version}. Once that is mended, run the same command again: it skips what is published.`,
  );
}
