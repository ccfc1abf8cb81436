import { spawnSync } from 'node:child_process';
import { fs } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { once } from '../../portable/base/values.js';
import { Failure } from '../output/failure.js';
import { compareVersions } from '../output/versions.js';
import { npmCommand } from '../project/npm.js';
import { publishConfigOf, type ReleasedPack } from './packages.js';

export type Outcome = 'published' | 'already published' | 'not published, in a dry run';

/** Publishes the packs of one consumer, to where `npm publish` would put the consumer itself. */
export class Publisher {
  readonly #folder: string;
  readonly #npmArguments: string[];
  /** The registries that the consumer's `publishConfig` names, as arguments. */
  readonly #registries: string[];
  /**
   * In a member of a workspace, `npm publish <folder>` publishes that member, whatever the folder. With the workspace's
   * root as its prefix, npm takes the folder, and still reads the root's .npmrc.
   */
  readonly #prefix = once(() => {
    const { status, stdout } = this.#ask(['prefix']);
    return ['--prefix', status === 0 && fs.existsSync(stdout.trim()) ? stdout.trim() : this.#folder];
  });
  readonly #isDryRun = once(() => this.#setting('dry-run') === 'true');
  /** Whether the user has named a tag, which may be `latest`. */
  readonly #hasOwnTag: boolean;
  #isProven = false;

  /** This fails for a private package whose packs would go to whichever registry is the default. */
  constructor(folder: string, npmArguments: string[]) {
    const json = JSON.parse(readPackageText(folder) ?? '{}') as Record<string, unknown>;
    const scope = /^@[^/]+(?=\/)/.exec(String(json.name))?.[0];
    const names = ['registry', ...(scope ? [`${scope}:registry`] : [])];
    const settings = publishConfigOf(json) ?? {};
    this.#folder = folder;
    this.#npmArguments = npmArguments;
    this.#registries = names.flatMap((name) => (settings[name] ? `--${name}=${settings[name]}` : []));
    this.#hasOwnTag = Boolean(settings.tag) || npmArguments.some((each) => /^--tag(=|$)/.test(each));
    const isNamed = [...this.#registries, ...npmArguments].some((each) => names.includes(each.replace(/^--|=.*/g, '')));
    if (json.private && !isNamed)
      throw new Failure(
        `Nothing was written or published, because ${json.name} is private and its packs have its text. If they are to be published, name the registry: in "publishConfig", or with --publish -- --registry <url>`,
      );
  }

  /** Fails, before anything is sent, if a pack would take the tag `latest` from a later version of itself. */
  requireNoStepBack(packs: ReleasedPack[]): void {
    if (this.#hasOwnTag || this.#setting('tag') !== 'latest') return;
    for (const pack of packs) {
      const { name, version } = pack;
      const latest = this.#viewed(name, 'dist-tags.latest');
      if (compareVersions(version, latest) < 0 && !this.#isPublished(pack))
        throw new Failure(
          `Nothing was published, because the registry has ${name}@${latest}, which is later than ${version}. Pass a later --pack-version. For an older line, give it a tag of its own: --publish -- --tag <name>`,
        );
    }
  }

  /** Publishes a pack, unless the registry has its version. npm has the terminal, since it may ask for a one-time password. */
  publish(pack: ReleasedPack): Outcome {
    const { name, version, directory } = pack;
    const given = [...this.#prefix(), ...this.#npmArguments];
    if (this.#isPublished(pack)) return 'already published';
    if (!this.#isProven) this.#requireRightPackage(name, ['publish', directory, ...given]);

    const [command, ...first] = npmCommand();
    // npm's own output goes to stderr, which leaves stdout to the report.
    const { status } = spawnSync(command, [...first, 'publish', directory, '--loglevel=warn', ...given], {
      cwd: this.#folder,
      stdio: ['inherit', 2, 2],
    });
    if (status === 0) return this.#isDryRun() ? 'not published, in a dry run' : 'published';
    throw new Failure(
      `npm could not publish ${name}@${version}. Once that is mended, run the same command again: it skips what is published.`,
    );
  }

  /** A setting such as `workspace` can still make npm take another package, and a publication cannot be taken back. */
  #requireRightPackage(name: string, args: string[]): void {
    const { stdout } = this.#ask([...args, '--dry-run', '--json', '--ignore-scripts']);
    const other = Array.from(stdout.matchAll(/"name": "(.*)"/g), ([, each]) => each).find((each) => each !== name);
    if (other)
      throw new Failure(
        `Nothing was published, because npm would publish ${other} in place of ${name}. Run the command with no workspace option for npm.`,
      );
    this.#isProven = true;
  }

  #isPublished({ name, version }: ReleasedPack): boolean {
    return this.#viewed(`${name}@${version}`, 'version').includes(version.replace(/\+.*/, ''));
  }

  /** A field of a package in the registry. It is empty if there is none. */
  #viewed(specifier: string, field: string): string {
    const given = [...this.#registries, ...this.#prefix(), ...this.#npmArguments];
    const { status, stdout } = this.#ask(['view', specifier, field, '--prefer-online', ...given, '--no-json']);
    return status === 0 ? stdout.trim() : '';
  }

  /** One of npm's settings, which an argument, a variable or an .npmrc may give. */
  #setting(name: string): string {
    return this.#ask(['config', 'get', name, ...this.#prefix(), ...this.#npmArguments]).stdout.trim();
  }

  #ask(args: string[]): { status: number | null; stdout: string } {
    const [command, ...first] = npmCommand();
    const { status, stdout, error } = spawnSync(command, [...first, ...args], { cwd: this.#folder, encoding: 'utf8' });
    if (error) throw new Failure(`npm could not be run: ${error.message}`);
    return { status, stdout };
  }
}
