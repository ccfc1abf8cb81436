import { writeAtomically } from '../../node/disk/atomic-write.js';
import { type FileContent, isUpToDate } from '../../node/disk/file-content.js';
import { fs, path } from '../../node/disk/node.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import type { PageIndex } from '../../portable/catalog/page-format.js';
import { buildFileIn, INDEX, readBuild, readWholeBuild, servedName } from '../project/build-file.js';
import { textsOfAnswers } from './answers.js';
import { tellOfBrokenTexts } from './broken-texts.js';
import { InstalledText, type ServingOptions } from './installed-text.js';
import { requireNoLoss } from './losses.js';
import { outdatedTwinsOf, withoutTwinEnding } from './twins.js';

export interface Refreshed {
  folder: string;
  locales: string[];
  written: string[];
  removed: string[];
}

/** Writes what is installed now into the folder of a served page. A file that would not change is not touched. */
export async function refreshFolder(
  output: string,
  options: ServingOptions & { application: string },
): Promise<Refreshed> {
  const folder = path.dirname(buildFileIn(output));
  const faults: LocalepackError[] = [];
  function onWarning(error: LocalepackError): void {
    faults.push(error);
    options.onWarning?.(error);
  }
  const build = options.branding ? readWholeBuild(buildFileIn(output), onWarning) : readBuild(buildFileIn(output));
  const text = new InstalledText(build, { ...options, onWarning, ttl: Infinity }, false);
  try {
    const view = await text.view();
    const answers = textsOfAnswers(await view.answers());
    const present = fs.readdirSync(folder).filter((name) => withoutTwinEnding(name).endsWith(servedName('', build.id)));
    const before = present
      .filter((name) => name.endsWith('.json'))
      .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
    requireNoLoss(before, [...answers.values()], faults, view.packages);
    tellOfBrokenTexts(build, view, options);

    const updates = [...answers].flatMap(([name, content]): [string, FileContent | undefined][] => {
      const file = path.join(folder, name);
      const hasChanged = !isUpToDate(file, content);
      return [
        ...outdatedTwinsOf(file, content, hasChanged),
        ...(hasChanged ? [[file, content] as [string, string]] : []),
      ];
    });
    const changed = updates.filter((update): update is [string, FileContent] => update[1] !== undefined);
    const unwritable = updates.flatMap(([file, content]) => (content === undefined ? path.basename(file) : []));
    for (const name of unwritable) fs.rmSync(path.join(folder, name), { force: true });
    writeAtomically(changed);
    // These go only now that the new index no longer names them.
    const unnamed = present.filter((name) => !answers.has(withoutTwinEnding(name)));
    for (const name of unnamed) fs.rmSync(path.join(folder, name), { force: true });
    const removed = [...unwritable, ...unnamed];

    const { groups } = JSON.parse(answers.get(servedName(INDEX, build.id))!) as PageIndex;
    const locales = new Set(groups.flatMap(({ families }) => families.flatMap(({ available }) => available)));
    return { folder, locales: [...locales].sort(), written: changed.map(([file]) => path.basename(file)), removed };
  } finally {
    await text.close();
  }
}
