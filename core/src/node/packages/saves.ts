// A loader caches what it has read, yet a save in a product's editor must show at once. So a process looks at each folder
// store a few times a second, and at the places where one may yet appear. Each look is one `stat` of each path.
import { program } from '../../portable/locale/program.js';
import { systemClock } from '../disk/clock.js';
import { exists, fileStamp } from '../disk/files.js';
import { expandGlobs, foldersSearched } from '../disk/globs.js';
import { path } from '../disk/node.js';
import { type Installation, packagesIn, pluginGlobs, searchPath } from './discovery.js';

/** A folder store writes this file before its package.json, and again at the end of each save. `add` writes it too. */
export const REVISION_FILE = '.localepack-revision';

const POLL_MS = 250;
/** Only a test runner has more, and it has no use for the earlier ones. */
const MOST_PLACES = 200;

/** Where packs are found. */
interface Place {
  /** The folders that are there now, and the ones in which another would appear. */
  list(): { found: string[]; searched: string[] };
  /** A change of one of these may be a save. */
  stamps?: [path: string, stamp: string | undefined][];
  /** The stamps of the stores' revision files. */
  revisions: string;
}

const places = new Map<string, Place>();

/** These are called after each save. */
export const saveListeners = new Set<() => void>();

const revisionsOf = (folders: string[]): string =>
  folders.flatMap((folder) => fileStamp(path.join(folder, REVISION_FILE)) ?? []).join();

/**
 * Starts to look for saves wherever an installation takes packs from a folder.
 * @param plugins Those of a bundled program, whose package.json may not have been shipped.
 */
export function followSaves({ packages, consumer }: Installation, plugins: string[] = []): void {
  const globs = [{ from: consumer.directory, patterns: plugins }, ...packages.flatMap(pluginGlobs)];
  for (const { from, patterns } of globs.filter((each) => each.patterns.length))
    follow([from, patterns], () => ({
      found: expandGlobs(patterns, from),
      searched: patterns.flatMap((pattern) => foldersSearched(pattern, from)),
    }));
  for (const folder of searchPath()) follow(folder, () => ({ found: packagesIn(folder), searched: [folder] }));
  for (const { directory, manifest } of packages)
    if (manifest.keptByEditor) follow(['store', directory], () => ({ found: [directory], searched: [] }));
}

/** The first look comes later, so a short-lived program never pays for one. It takes any store that it finds for a changed one. */
function follow(name: unknown, list: Place['list']): void {
  const id = JSON.stringify(name);
  if (places.has(id)) return;
  if (!places.size) systemClock.after(POLL_MS, poll);
  places.set(id, { list, revisions: '' });
  if (places.size > MOST_PLACES) places.delete(places.keys().next().value!);
}

function poll(): void {
  systemClock.after(POLL_MS, poll);
  if ([...places.values()].filter(hasHadSave).length) announceSave();
}

function hasHadSave(place: Place): boolean {
  try {
    if (place.stamps?.every(([each, stamp]) => fileStamp(each) === stamp)) return false;
    const stamped = (paths: string[]): NonNullable<Place['stamps']> => paths.map((each) => [each, fileStamp(each)]);
    const mayBeStore = (folder: string): boolean =>
      !exists(path.join(folder, 'package.json')) || exists(path.join(folder, REVISION_FILE));
    // The stamps come before the listing, so that a change between the two shows next time.
    const before = stamped(place.list().searched);
    const { found } = place.list();
    const stores = found.filter(mayBeStore);
    const otherPacks = new Set(found.filter((folder) => !stores.includes(folder)));
    place.stamps = [
      ...before.filter(([folder]) => !otherPacks.has(folder)),
      ...stamped(stores.map((folder) => path.join(folder, REVISION_FILE))),
    ];
    const earlier = place.revisions;
    return (place.revisions = revisionsOf(stores)) !== earlier;
  } catch {
    // A lookup reports a folder that cannot be read.
    return false;
  }
}

/** Makes every loader of this process look again at what is installed. */
export function announceSave(): void {
  program.saves = (program.saves ?? 0) + 1;
  program.version++;
  for (const listener of saveListeners) listener();
}
