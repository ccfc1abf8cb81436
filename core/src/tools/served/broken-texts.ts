// A page passes over a text that is broken, and shows the next layer's. Only `refresh` is there to tell anyone of that.
import { realPath } from '../../node/disk/files.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { Failure } from '../output/failure.js';
import { count, shown } from '../output/wording.js';
import { builtInOf, type StoredBuild } from '../project/build-file.js';
import { faultOf } from '../project/contents.js';
import { Project } from '../project/project.js';
import { Survey } from '../texts/survey.js';
import type { ServingOptions, View } from './installed-text.js';

/** Warns of each broken text in the files that a view has from the disk. With `strict`, any of them is a failure. */
export function tellOfBrokenTexts(
  build: StoredBuild,
  view: View,
  { application, strict, onWarning }: ServingOptions & { application: string },
): void {
  if (!view.files.length) return;
  const served = new Set(view.files.map(realPath));
  const project = new Project(application, [], 'with packs', builtInOf(build));
  const faults = project.consumers.flatMap((consumer) => {
    const group = { sources: project.sourceFiles(consumer), files: project.filesFor(consumer) };
    const survey = new Survey(group, { compat: build.settings.compat });
    const files = group.files.filter((file) => !file.builtIn && served.has(realPath(file.file)) && !faultOf(file));
    return files.flatMap((file) =>
      survey
        .standingsIn(file)
        .filter(({ state }) => state === 'broken')
        .map(({ key, entries }) => {
          const findings = entries.flatMap((entry) => survey.findingsIn(file).get(entry) ?? []);
          const cause = findings.find(({ severity }) => severity === 'error') ?? findings[0];
          const place = { package: file.index.package.name, file: shown(file.file), line: entries[0]?.line, key };
          return new LocalepackError('MESSAGE_SYNTAX', `The text of "${key}" is broken. ${cause?.message}`, place);
        }),
    );
  });
  for (const fault of faults) onWarning?.(fault);
  if (strict && faults.length)
    throw new Failure(
      `Nothing was written, because of ${count(faults.length, 'broken text')}. Correct or remove each.`,
    );
}
