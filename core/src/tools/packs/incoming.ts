// What `add` demands of a tarball from a stranger. All of it is decided before anything is written.
import { readFile, statOf } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { located } from '../../portable/base/errors.js';
import { decode } from '../../portable/formats/decode.js';
import { Failure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import type { PackageFiles } from './tarball.js';
import { filesOfTarball } from './unpack.js';

export interface Incoming {
  /** The tarball, as it is called in a message. */
  title: string;
  package: Package;
  files: PackageFiles;
}

interface PackageJson {
  name?: unknown;
  bin?: unknown;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, unknown>;
}

const LARGEST_PACK = 64 * 2 ** 20;
const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall'];
/** npm runs `binding.gyp` as an install script. */
const CODE_FILE = /\.([cm]?[jt]sx?|node|wasm|gyp|sh|bat|cmd|ps1|exe|dll|so|dylib|py)$|(^|\/)node_modules\//i;

/** A name that npm accepts, which is also safe as a path on every system. */
const isSafeName = (name: unknown): name is string =>
  typeof name === 'string' &&
  name.length <= 214 &&
  /^(@[a-z\d][\w.-]*\/)?[a-z\d]([\w.-]*[\w-])?$/i.test(name) &&
  name.toLowerCase() !== 'node_modules';

export function readIncoming(tarball: string): Incoming {
  const title = shown(path.resolve(tarball));
  const refuse = (reason: string): never => {
    throw new Failure(`${title} was not taken, because ${reason}.`);
  };
  if (!statOf(tarball)?.isFile())
    refuse(statOf(tarball) ? 'it is a folder. Name a .tgz file' : 'there is no such file');
  const files = filesOfTarball(bytesOf(tarball), title, LARGEST_PACK);
  const text = decode(Buffer.from(files.get('package.json')!));
  const pack = readPackage(path.resolve(tarball), text);
  if (pack.error) refuse(`line ${pack.error.line ?? 1} of its package.json is wrong: ${pack.error.reason}`);
  const { name, bin, scripts, dependencies } = Object(JSON.parse(text)) as PackageJson;
  if (!isSafeName(name)) refuse(`its package.json has no name that a package may have: ${JSON.stringify(name)}`);

  const { provides, plugins } = pack.manifest;
  const script = INSTALL_SCRIPTS.find((each) => scripts?.[each]);
  const code = provides.find((each) => each.with)?.with ?? [...files.keys()].find((file) => CODE_FILE.test(file));
  if (script) refuse(`it has the install script "${script}", and only a pack of texts can be added`);
  if (code ?? bin) refuse(`it has code (${code ?? '"bin"'}), and only a pack of texts can be added`);
  if (plugins.length) refuse('its "plugins" would bring in packages from outside it');
  if (pack.declared && !provides.length && dependencies && !pack.manifest.uses.length) {
    const tarballs = Object.entries(dependencies).map(([each, version]) => tarballNameOf(each, String(version)));
    refuse(`it has no texts, and only names other packs. Add the ones that you want: ${tarballs.join(', ')}`);
  }
  if (!provides.length) refuse('it is no pack: its package.json has no "provides" under "localepack"');
  if (pack.manifest.keptByEditor) refuse("it is a copy of an editor's own folder. Use Download changes in that editor");
  return { title, package: pack, files };
}

/** What `npm pack` calls the file. */
const tarballNameOf = (name: string, version: string): string =>
  `${name.replace(/^@/, '').replace('/', '-')}-${version.replace(/^[\^~]/, '')}.tgz`;

function bytesOf(file: string): Uint8Array {
  try {
    return readFile(file);
  } catch (error) {
    throw located(error, 'UNREADABLE_FILE', { file });
  }
}
