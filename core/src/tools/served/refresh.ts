import { writeAtomically } from '../../node/disk/atomic-write.js';
import { fs, path } from '../../node/disk/node.js';
import type { PageIndex } from '../../portable/catalog/page-format.js';
import { changedAmong } from '../output/written-files.js';
import { buildFileIn, INDEX, readBuild, servedName } from './build-file.js';
import { InstalledText, type ServingOptions } from './installed-text.js';

export interface Refreshed {
  folder: string;
  locales: string[];
  written: string[];
  removed: string[];
}

/** Writes what is installed now into the folder of a served page. A file that would not change is not touched. */
export async function refreshFolder(output: string, options: ServingOptions): Promise<Refreshed> {
  const folder = path.dirname(buildFileIn(output));
  const build = readBuild(buildFileIn(output));
  const text = new InstalledText(build, { ...options, ttl: Infinity }, false);
  try {
    const answers = (await text.view()).answers();
    const changed = changedAmong(new Map(Array.from(answers, ([name, make]) => [path.join(folder, name), make()])));
    writeAtomically(changed);
    // These go only now that the new index no longer names them.
    const removed = fs
      .readdirSync(folder)
      .filter((name) => name.endsWith(servedName('', build.id)) && !answers.has(name));
    for (const name of removed) fs.rmSync(path.join(folder, name), { force: true });

    const { groups } = JSON.parse(answers.get(servedName(INDEX, build.id))!()) as PageIndex;
    const locales = new Set(groups.flatMap(({ families }) => families.flatMap(({ available }) => available)));
    return { folder, locales: [...locales].sort(), written: changed.map(([file]) => path.basename(file)), removed };
  } finally {
    await text.close();
  }
}
