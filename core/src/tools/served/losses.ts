// A file that is being saved looks like a broken one. `refresh` must not take its language from a page that has it.
import { bytesIfAny } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import type { Package } from '../../node/packages/package.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import type { Chunk } from '../../portable/catalog/page-format.js';
import { Failure } from '../output/failure.js';
import { shown } from '../output/wording.js';

/** The package and the file of each layer in some chunks. */
function layersIn(chunks: string[]): Map<string, { package: string; file: string }> {
  const layers = chunks.flatMap((text) => {
    try {
      return ((JSON.parse(text) as Partial<Chunk>).bundles ?? []).flatMap((bundle) => bundle.layers);
    } catch {
      return [];
    }
  });
  return new Map(
    layers.flatMap(({ package: name, file, keys }) =>
      file && keys.length ? [[`${name} ${file}`, { package: name, file }]] : [],
    ),
  );
}

/**
 * Fails if the page has texts from a file that is now broken or blank. A file that is gone was meant to go.
 * @param faults What the loader has warned of.
 */
export function requireNoLoss(before: string[], after: string[], faults: LocalepackError[], packages: Package[]): void {
  // A chunk does not say whose terms it has, so any text that changes may have been those of a package that is now unreadable.
  const manifest = faults.find(({ file }) => path.basename(file ?? '') === 'package.json')?.file;
  if (manifest && before.some((text) => layersIn([text]).size > 0 && !after.includes(text)))
    throw new Failure(
      `Nothing was written, because ${shown(manifest)} is broken, and the page may have texts from it. If the file is being saved, run this again.`,
    );
  const kept = layersIn(after);
  for (const [id, layer] of layersIn(before)) {
    if (kept.has(id)) continue;
    const pack = packages.find(({ name, builtIn }) => name === layer.package && !builtIn);
    const file = pack && path.join(pack.directory, layer.file);
    const broken = file && faults.find((fault) => fault.file === file)?.file;
    const isBlank = file && bytesIfAny(file)?.every((byte) => byte <= 32);
    if (broken || isBlank)
      throw new Failure(
        `Nothing was written, because ${shown(file!)} is ${broken ? 'broken' : 'empty'}, and the page has texts from ${layer.package}. If the file is being saved, run this again. To take those texts away, remove it.`,
      );
  }
}
