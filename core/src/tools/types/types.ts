import { isUpToDate } from '../../node/disk/file-content.js';
import { fs, path } from '../../node/disk/node.js';
import { groupBy, once } from '../../portable/base/values.js';
import { tableOf } from '../../portable/formats/format.js';
import { Failure } from '../output/failure.js';
import { isGenerated } from '../output/generated.js';
import { shown } from '../output/wording.js';
import { writeGenerated } from '../output/written-files.js';
import { syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, entriesOrNone, textsOfFile } from '../project/contents.js';
import { Project } from '../project/project.js';
import { sourceOf } from '../project/source-text.js';
import { linkedBundles } from '../texts/linked-texts.js';
import { declarations } from './declarations.js';
import type { TypedBundle } from './typed-bundle.js';

export interface TypesOptions {
  out?: string;
  /** Write nothing. */
  check?: boolean;
  compat?: 'jdk';
}

export interface TypesResult {
  file: string;
  bundles: string[];
  keys: number;
  wasUpToDate: boolean;
}

/** Writes the declaration file for the bundles of an application and its libraries. */
export function writeTypes(folder: string, options: TypesOptions): TypesResult {
  const project = new Project(folder);
  const { name, directory, manifest } = project.application;
  const bundles = sourceValues(project, options.compat);
  if (!bundles.size) throw new Failure(`${name} has no bundles in ${shown(path.join(directory, manifest.resources))}.`);

  const sourceFolder = path.join(directory, 'src');
  const file = path.resolve(
    options.out ?? path.join(fs.existsSync(sourceFolder) ? sourceFolder : directory, 'localepack.d.ts'),
  );
  const content = declarations(bundles);
  const wasUpToDate = isUpToDate(file, content);
  if (!options.check) writeGenerated(new Map([[file, content]]), isDeclarations);

  const keys = [...bundles.values()].reduce((sum, bundle) => sum + bundle.keys.length, 0);
  return { file, bundles: [...bundles.keys()], keys, wasUpToDate };
}

const isDeclarations = (text: string): boolean => isGenerated(text) && /declare module ['"]localepack['"]/.test(text);

function sourceValues(project: Project, compat: 'jdk' | undefined): Map<string, TypedBundle> {
  const bundles = new Map<string, TypedBundle>();
  const linked = linkedBundles((name) => [bundles.get(name) ?? []].flat());
  // The application is last, so that its bundle wins over a library's of the same name.
  for (const consumer of project.consumers.toReversed()) {
    const sources = project.sourceFiles(consumer);
    // With no source file, the keys are those that any translation has.
    const rootless = project.filesFor(consumer).filter(({ name }) => !sourceOf(name, sources));
    const files = groupBy([...sources.values(), ...rootless], ({ name }) => name);
    const translations = groupBy(project.filesFor(consumer), ({ name }) => name);
    for (const name of [...files.keys()].sort()) {
      const own = files.get(name)!;
      const values = tableOf(own.flatMap(entriesOf));
      bundles.set(name, {
        keys: [...values.keys()],
        texts: { ...textsOfFile(own[0]!), get: (key) => values.get(key) },
        placeholders: new Map(entriesOf(own[0]!).map(({ key, placeholders }) => [key, placeholders])),
        syntax: syntaxOfFile(own[0]!, compat),
        translatedKeys: once(() =>
          (translations.get(name) ?? []).flatMap((file) => entriesOrNone(file).map(({ key }) => key)),
        ),
        linked: () => linked(name)!,
      });
    }
  }
  return bundles;
}
