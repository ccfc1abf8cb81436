import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { BundleLoader } from 'localepack';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(REPOSITORY, 'core/dist/cli.cjs');
export const BASE = 'com.example.Messages';
export const SERVICE = 'com.example.spi.MessagesProvider';

let temporaryRoot;

/** A new folder with `files` in it. Its path has a space, so that every test covers that. */
export function folder(files = {}) {
  temporaryRoot ??= fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'localepack test ')));
  return write(fs.mkdtempSync(path.join(temporaryRoot, 'case-')), files);
}

const otherFolders = [];

/** Has a folder that `folder` did not make removed with the rest, and returns it. */
export const removeAtEnd = (directory) => (otherFolders.push(directory), directory);

export function removeTemporaryFolders() {
  for (const each of otherFolders.splice(0)) fs.rmSync(each, { recursive: true, force: true });
  if (temporaryRoot) fs.rmSync(temporaryRoot, { recursive: true, force: true });
  temporaryRoot = undefined;
}

/** Writes files by their relative paths. An object is written as JSON. */
export function write(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  }
  return directory;
}

export const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

export const under = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${prefix}/${name}`, content]));

/** The path of a bundle's file. `_fr` is short for `_fr.properties`. */
export const resource = (suffix) =>
  `resources/com/example/Messages${suffix}${suffix.includes('.') ? '' : '.properties'}`;

/** Bundle files by suffix: `{ '': 'a=1', _fr: 'a=2' }`. */
export const resources = (bySuffix) =>
  Object.fromEntries(Object.entries(bySuffix).map(([suffix, content]) => [resource(suffix), content]));

/** The files of a data-only pack. */
export const pack = (name, bySuffix, provision = {}, manifest = {}) => ({
  'package.json': {
    name,
    version: '1.0.0',
    localepack: { provides: [{ service: SERVICE, ...provision }], ...manifest },
  },
  ...resources(bySuffix),
});

/** The files of a pack whose provider module is `source`. */
export const codePack = (name, source, provision = {}, bySuffix = {}) => ({
  ...pack(name, bySuffix, { with: './provider.mjs', ...provision }),
  'provider.mjs': source,
});

/** Makes the repository's own copies of some packages importable from a folder. */
export function link(directory, ...names) {
  for (const name of names) {
    const target = path.join(directory, 'node_modules', name);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules', name), target, 'junction');
  }
  return directory;
}

/** An application with its own bundle files, and with `packs` in its node_modules. */
export function app(own, packs = [], { manifest = {}, files = {} } = {}) {
  const localepack = { uses: [SERVICE], ...manifest };
  const directory = folder({
    'package.json': { name: 'app', version: '1.0.0', type: 'module', localepack },
    ...resources(own),
    ...files,
  });
  for (const each of packs) install(directory, each);
  return link(directory, 'localepack');
}

/** Does to the files what `npm install` would. */
export function install(directory, files) {
  const { name } = files['package.json'];
  const json = JSON.parse(read(directory, 'package.json'));
  return write(directory, {
    ...under(`node_modules/${name}`, files),
    'package.json': { ...json, dependencies: { ...json.dependencies, [name]: '*' } },
  });
}

/** A loader for a folder, with the warnings that it has given as its `warnings`. */
export function loaderOf(directory, options = {}) {
  const warnings = [];
  return Object.assign(
    new BundleLoader({ module: directory, onWarning: (error) => warnings.push(error), ...options }),
    { warnings },
  );
}

/** A container that holds one provider. */
export async function containerWith(provider) {
  await import('reflect-metadata');
  const { container } = await import('tsyringe');
  return container.createChildContainer().register(SERVICE, { useValue: provider });
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown')),
    (error) => error,
  );

/** The environment without what npm sets for the script that runs the tests. */
export const cleanEnvironment = (extra) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_local_prefix|config_allow_scripts|config_loglevel)|LC_|LANGUAGE|FORCE_COLOR|NO_COLOR|NODE_ENV|INIT_CWD)/i.test(
          name,
        ),
    ),
  ),
  LANG: 'en_US.UTF-8',
  ...extra,
});

export function run(command, args, { env, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: cleanEnvironment(env),
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a command that must succeed, and gives what it printed. */
export function succeed(command, args, options) {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout.trim();
}

export const node = (cwd, args, env) => succeed(process.execPath, args, { cwd, env });

export function cli(cwd, ...args) {
  const result = run(process.execPath, [CLI, ...args], { cwd });
  return args.includes('--json') && result.stdout ? { ...result, json: JSON.parse(result.stdout) } : result;
}

export async function until(condition, milliseconds = 10_000) {
  for (const deadline = Date.now() + milliseconds; !(await condition()); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`Never became true: ${condition}`);
  }
}

/** Starts a server on a free loopback port, and gives its address. */
export const listen = (server) =>
  new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(`http://127.0.0.1:${server.address().port}`)));

export function stop(server) {
  server.closeAllConnections();
  server.close();
}

/** Every file below a folder with its content, to compare before and after. */
export function contentsOf(directory, prefix = '') {
  const entries = fs.readdirSync(path.join(directory, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (entry.isDirectory()) return Object.entries({ [name]: 'folder', ...contentsOf(directory, `${name}/`) });
    return [[name, entry.isFile() ? read(directory, name) : 'link']];
  });
  return Object.fromEntries(entries);
}

/** The files of a package's folder, as `install` takes them. */
export function filesOf(directory) {
  const files = Object.entries(contentsOf(directory)).filter(([, content]) => content !== 'folder');
  return { ...Object.fromEntries(files), 'package.json': JSON.parse(read(directory, 'package.json')) };
}

/** Points a link at another target in one step. */
export function swapLink(link, target) {
  fs.symlinkSync(target, `${link}.new`);
  fs.renameSync(`${link}.new`, link);
}

let volumeVersions = 0;

/** Updates a folder as Kubernetes does a ConfigMap volume: each name is a link through `..data`, which is swapped. */
export function updateVolume(directory, files) {
  const data = path.join(directory, '..data');
  const old = fs.existsSync(data) && fs.realpathSync(data);
  const version = `..${process.pid}_${volumeVersions++}`;
  write(directory, under(version, files));
  swapLink(data, version);
  for (const name of fs.readdirSync(data)) {
    if (!fs.existsSync(path.join(directory, name))) fs.symlinkSync(`..data/${name}`, path.join(directory, name));
  }
  if (old) fs.rmSync(old, { recursive: true });
  return directory;
}

/** An application with `locales/<locale>.json` and the like, whose packs are in `plugins/`. Its base name is `shop.Messages`. */
export const shop = (files, manifest = {}, others = {}) =>
  folder({
    'package.json': {
      name: 'shop',
      type: 'module',
      localepack: {
        uses: ['shop.*'],
        resources: 'locales',
        bundleName: '{locale}',
        plugins: ['plugins/*'],
        ...manifest,
      },
    },
    ...under('locales', files),
    ...others,
  });

/** The files of a pack for that application. */
export const shopPack = (name, files, provision = {}, manifest = {}) =>
  under(`plugins/${name}`, {
    'package.json': {
      name,
      localepack: { provides: [{ service: 'shop.*', bundleName: '{locale}', ...provision }], ...manifest },
    },
    ...under('resources', files),
  });
