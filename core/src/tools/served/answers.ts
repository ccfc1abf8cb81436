// Writes a page's index and chunks as JSON. A build, a server and `refresh` all give these same answers.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { Installation } from '../../node/packages/discovery.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { MAX_LIST_DEPTH } from '../../portable/base/limits.js';
import { isPlainObject } from '../../portable/base/values.js';
import type { Chunk } from '../../portable/catalog/page-format.js';
import { keysOfLayer, notCompilable, placeOfLayer } from '../compile/layer-code.js';
import { chunkLayerOf } from '../compile/lines.js';
import type { PagePlan } from '../compile/page-plan.js';
import { mapInSteps } from '../output/slices.js';
import { atOnce, type Steps } from '../../portable/base/steps.js';
import { INDEX, servedName } from '../project/build-file.js';

/** The text of each file that the page may fetch, by its name. A chunk is made when it is asked for. */
export type Answers = Map<string, () => Steps<string>>;

export function answersOf(plan: PagePlan, build: string, packages: Pick<Installation, 'packages'>): Answers {
  function* chunkJson(id: string): Steps<string> {
    const { features, bundles } = yield* plan.chunkInSteps(id);
    const chunk: Chunk = { features, bundles: [] };
    for (const { baseName, locales, excerpts } of bundles) {
      const layers = yield* mapInSteps(excerpts, (excerpt) =>
        chunkLayerOf(excerpt, placeOfLayer(excerpt.layer, packages), baseName),
      );
      chunk.bundles.push({ baseName, locales, layers });
    }
    return JSON.stringify(chunk);
  }
  function* indexJson(): Steps<string> {
    yield;
    return JSON.stringify(plan.index);
  }
  // The index is last, so that whoever writes these in order writes it after all that it names.
  return new Map([
    ...Array.from(plan.chunks.keys(), (id) => [servedName(id, build), () => chunkJson(id)] as const),
    [servedName(INDEX, build), indexJson],
  ]);
}

/** The text of every file, for whoever writes them all. */
export const textsOfAnswers = (answers: Answers): Map<string, string> =>
  new Map(Array.from(answers, ([name, make]) => [name, atOnce(make())]));

function isJson(value: unknown, depth = MAX_LIST_DEPTH): boolean {
  if (Array.isArray(value) || isPlainObject(value))
    return depth > 0 && Object.values(value).every((item) => isJson(item, depth - 1));
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The error for a layer with a value that JSON cannot carry, or `undefined` if it has none. */
export function jsonFaultOf(layer: SuppliedLayer): LocalepackError | undefined {
  const table = layer.table()!;
  const key = keysOfLayer(layer).find((each) => !isJson(table.get(each)));
  if (key === undefined) return undefined;
  return notCompilable(
    `The value of "${key}" is not JSON, so it cannot be served to a page`,
    layer.package,
    layer.file,
  );
}
