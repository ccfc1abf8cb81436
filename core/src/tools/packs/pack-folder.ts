// A folder of packs for `LOCALEPACK_PATH`, which `add` changes while servers read it.
//
// No system swaps two folders in one call from Node. So a new pack first appears whole under a second name, then the old
// one goes, and then the new one takes its name. Wherever a run is killed, a loader finds one whole pack.
import { bytesIfAny } from '../../node/disk/atomic-write.js';
import { exists, realPath, statOf } from '../../node/disk/files.js';
import { whileLocked } from '../../node/disk/folder-lock.js';
import { fs, path } from '../../node/disk/node.js';
import { packagesIn } from '../../node/packages/discovery.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { REVISION_FILE } from '../../node/packages/saves.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { faultOf } from '../project/contents.js';
import { takeInventory } from '../project/inventory.js';
import type { Incoming } from './incoming.js';

export interface Added {
  package: Package;
  /** The copies that it took the place of, as they were. */
  replaced: Package[];
  /** Where those now are that may have someone's work in them. */
  setAside: string[];
}

/** Discovery passes over a name that begins with a dot. */
const WORK_FOLDER = '.localepack';
const SET_ASIDE = '.replaced';
/** A pack that has one of these is somebody's working copy. */
const SIGNS_OF_WORK = ['.git', WORK_FOLDER];
/** No package's name has this, and it sorts after the plain name. */
const SECOND_NAME = '~new';
/** A loader holds back a file that has just been written, in case it is half written. These are whole. */
const SETTLED_MS = 10_000;

/** Unpacks all the packs and checks them, and only then puts them in place. */
export function addPacks(incoming: Incoming[], into: string): Promise<Added[]> {
  const twice = incoming.find(
    (each, at) => incoming.findIndex(({ package: pack }) => pack.name === each.package.name) < at,
  );
  if (twice) throw new UsageFailure(`Two of the files are ${twice.package.name}. Name only the one that you want.`);
  return changing(into, (work) => {
    const plans = incoming.map((each, position) => {
      const place = path.join(into, each.package.name);
      const copies = copiesOf(each.package.name, into);
      if (exists(place) && !copies.some(({ folder }) => folder === place))
        throw new Failure(`Nothing was written, because ${shown(place)} is there, and is not ${each.package.name}.`);
      return { place, copies, staged: staged(each, path.join(work, `new-${position}`)) };
    });
    return plans.map(({ place, copies, staged: folder }) => {
      const moves = copies.map((copy) => moveOf(copy.folder, into, work));
      const revision = `${crypto.randomUUID()} ${fingerprintOf(folder)}`;
      fs.mkdirSync(path.dirname(place), { recursive: true });
      fs.renameSync(folder, copies.length ? place + SECOND_NAME : place);
      for (const { from, to } of moves) fs.renameSync(from, to);
      if (copies.length) fs.renameSync(place + SECOND_NAME, place);
      // A running loader watches this file, and looks again when it changes.
      fs.writeFileSync(path.join(place, REVISION_FILE), revision);
      const replaced = copies.map((copy) => copy.package);
      return { package: readPackage(realPath(place)), replaced, setAside: keptAmong(moves) };
    });
  });
}

/** Takes out every copy of a pack, and gives them as they were. */
export function removePack(name: string, into: string): Promise<Omit<Added, 'package'>> {
  return changing(into, (work) => {
    const copies = copiesOf(name, into);
    if (!copies.length) {
      const names = packsIn(into).map((each) => each.package.name);
      throw new Failure(`${shown(into)} has no pack ${name}. It has ${names.join(', ') || 'none'}.`);
    }
    const moves = copies.map(({ folder }) => moveOf(folder, into, work));
    for (const { from, to } of moves) {
      fs.renameSync(from, to);
      const scope = path.dirname(from);
      if (scope !== into && !fs.readdirSync(scope).length) fs.rmdirSync(scope);
    }
    return { replaced: copies.map((copy) => copy.package), setAside: keptAmong(moves) };
  });
}

interface Move {
  from: string;
  to: string;
  isKept: boolean;
}

/** Only a pack that is still as `add` wrote it is deleted. Any other may be the one copy of someone's translation. */
function moveOf(from: string, into: string, work: string): Move {
  const written = bytesIfAny(path.join(from, REVISION_FILE));
  const isLink = fs.lstatSync(from).isSymbolicLink();
  if (isLink || (written && Buffer.from(written).toString().endsWith(fingerprintOf(from))))
    return { from, to: path.join(work, `old-${crypto.randomUUID()}`), isKept: false };
  const shelf = path.join(into, SET_ASIDE);
  fs.mkdirSync(shelf, { recursive: true });
  const time = new Date().toISOString().replace(/\D/g, '');
  return { from, to: path.join(shelf, `${path.basename(from)}-${time}`), isKept: true };
}

const keptAmong = (moves: Move[]): string[] => moves.flatMap(({ to, isKept }) => (isKept ? to : []));

function fingerprintOf(folder: string): string {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  for (const name of (fs.readdirSync(folder, { recursive: true }) as string[]).sort()) {
    const file = path.join(folder, name);
    if (name !== REVISION_FILE && statOf(file)?.isFile()) hash.update(`${name}\0`).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

async function changing<Result>(into: string, change: (work: string) => Result): Promise<Result> {
  if (exists(path.join(into, 'package.json')))
    throw new UsageFailure(
      `${shown(into)} has a package.json, so packs inside it would not be found. Name a folder for packs alone.`,
    );
  const work = path.join(into, WORK_FOLDER, 'work');
  const clear = (): void => fs.rmSync(work, { recursive: true, force: true });
  let made: string | undefined;
  try {
    made = fs.mkdirSync(into, { recursive: true });
    return await whileLocked(path.join(into, WORK_FOLDER, 'lock'), () => {
      finishKilledRun(into);
      clear();
      fs.mkdirSync(work);
      try {
        return change(work);
      } finally {
        clear();
      }
    });
  } catch (error) {
    if (made && !fs.readdirSync(into).length) fs.rmSync(made, { recursive: true });
    const { code } = (error instanceof LocalepackError ? Object(error.cause) : error) as NodeJS.ErrnoException;
    if (/^(EACCES|EPERM|EROFS)$/.test(code ?? ''))
      throw new Failure(`Nothing was written, because ${shown(into)} is read-only, or belongs to another user.`);
    if (error instanceof Failure || error instanceof LocalepackError) throw error;
    throw located(error, 'UNWRITABLE_FILE', { file: into }, 'Not written: ');
  }
}

function finishKilledRun(into: string): void {
  for (const folder of packagesIn(into).filter((each) => each.endsWith(SECOND_NAME))) {
    const place = folder.slice(0, -SECOND_NAME.length);
    if (exists(place)) fs.rmSync(folder, { recursive: true });
    else fs.renameSync(folder, place);
  }
}

const packsIn = (into: string): { folder: string; package: Package }[] =>
  packagesIn(into)
    .filter((folder) => statOf(path.join(folder, 'package.json'))?.isFile())
    .map((folder) => ({ folder, package: readPackage(folder) }));

/** The folders that have a pack of some name. It fails if one holds work that no tarball could bring back. */
function copiesOf(name: string, into: string): ReturnType<typeof packsIn> {
  const copies = packsIn(into).filter((each) => each.package.name === name);
  for (const { folder, package: pack } of copies) {
    const isLink = fs.lstatSync(folder).isSymbolicLink();
    const hasWork = pack.manifest.keptByEditor || SIGNS_OF_WORK.some((each) => exists(path.join(folder, each)));
    if (hasWork && !isLink)
      throw new Failure(
        `Nothing was changed, because someone has edited the texts in ${shown(folder)}. If that work may go, move the folder away first.`,
      );
  }
  return copies;
}

/** Writes a pack into a folder. It fails if one of its files cannot be read, since that pack would lose a language. */
function staged({ title, files }: Incoming, folder: string): string {
  const time = new Date(Date.now() - SETTLED_MS);
  for (const [name, content] of files) {
    if (SIGNS_OF_WORK.includes(name.split('/')[0]!)) continue;
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    fs.utimesSync(file, time, time);
  }
  const [fault] = takeInventory(readPackage(folder), {}).files.flatMap((file) => faultOf(file) ?? []);
  if (!fault) return folder;
  const place = [path.relative(folder, fault.file ?? folder), fault.line].filter(Boolean).join(':');
  throw new Failure(`${title} was not taken, because its ${place} is broken: ${fault.reason}`);
}
