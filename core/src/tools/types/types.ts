import { statOf } from '../../node/disk/files.js';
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
import { declarations, isStrict, lineOf, withoutSettings } from './declarations.js';
import { isBroken, type TypedBundle, typedKeysOf } from './typed-bundle.js';

export interface TypesOptions {
  out?: string;
  /** Write nothing. */
  check?: boolean;
  compat?: 'jdk';
  /** Whether a base name must be declared. Default: as the file has it. */
  strict?: boolean;
  /** The folders of more libraries, as a build's option names them. */
  libraries?: readonly string[];
  /** Fail for a text that does not parse and would change the file. Someone may still be typing it. */
  waitsForWholeTexts?: boolean;
}

export interface TypesResult {
  file: string;
  bundles: string[];
  keys: number;
  wasUpToDate: boolean;
  wasStrict: boolean;
  /** Says which text has stopped parsing since the file was last written. */
  fault: string | undefined;
}

/** Writes the declaration file for the bundles of an application and its libraries. */
export function writeTypes(folder: string, options: TypesOptions): TypesResult {
  const project = new Project(folder, options.libraries);
  const { name, directory, manifest } = project.application;
  const bundles = sourceValues(project, options.compat);
  if (!bundles.size) throw new Failure(`${name} has no bundles in ${shown(path.join(directory, manifest.resources))}.`);

  const sourceFolder = path.join(directory, 'src');
  const file = path.resolve(
    options.out ?? path.join(fs.existsSync(sourceFolder) ? sourceFolder : directory, 'localepack.d.ts'),
  );
  const before = statOf(file)?.isFile() ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
  const wasStrict = isStrict(before);
  const content = declarations(bundles, options.strict ?? wasStrict);
  const isFromEarlierRelease = !options.strict && before === withoutSettings(content);
  const wasUpToDate = before === content || Boolean(options.check && isFromEarlierRelease);
  const fault = before && !wasUpToDate ? newFault(bundles, before) : undefined;
  if (fault && options.waitsForWholeTexts) throw new Failure(fault);
  if (!options.check) writeGenerated(new Map([[file, content]]), isDeclarations);

  const keys = [...bundles.values()].reduce((sum, bundle) => sum + bundle.keys.length, 0);
  return { file, bundles: [...bundles.keys()], keys, wasUpToDate, wasStrict, fault };
}

/** A broken text that the file already declares as such does not stop the others from following. */
function newFault(bundles: Map<string, TypedBundle>, before: string): string | undefined {
  for (const [baseName, bundle] of bundles) {
    const halfTyped = typedKeysOf(bundle).find(
      (typed) => isBroken(typed, bundle) && !before.includes(lineOf(typed, bundle)),
    );
    if (halfTyped) return `The text of "${halfTyped.key}" in ${baseName} does not parse.`;
  }
  return undefined;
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
