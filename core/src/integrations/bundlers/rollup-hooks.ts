// The hooks that Rollup and Vite have in common. Their types are spelled out here, so that neither has to be installed.
import { path } from '../../node/disk/node.js';
import type { BuildTarget } from '../../tools/compile/collect.js';
import { INTERNAL_ENTRY } from '../../tools/output/generated.js';
import { isVirtual, OUR_SPECIFIERS, targetByFile, VIRTUAL, type VirtualModules } from './virtual-modules.js';

export interface RollupContext {
  resolve(source: string, importer?: string, options?: { skipSelf?: boolean }): Promise<{ id: string } | null>;
  addWatchFile(id: string): void;
  emitFile(file: { type: 'asset'; fileName: string; source: string }): string;
  warn(message: string): void;
  meta: { watchMode: boolean };
}

export interface RollupHooks {
  resolveId: {
    order: 'pre';
    handler(
      this: RollupContext,
      source: string,
      importer: string | undefined,
      options?: object,
    ): Promise<{ id: string; moduleSideEffects?: boolean } | null>;
  };
  load(this: RollupContext, id: string): Promise<string | null>;
}

/** By Rollup's convention, an id with this prefix is a virtual module, which other plugins leave alone. */
export const PREFIX = '\0';

/** A virtual module has no folder, so its imports are resolved from the application's root. */
const anchorIn = ({ root }: VirtualModules): string => path.join(root, 'package.json');

export async function targetIn(context: RollupContext, modules: VirtualModules): Promise<BuildTarget> {
  return targetByFile((await context.resolve(INTERNAL_ENTRY, anchorIn(modules), { skipSelf: true }))?.id);
}

export function rollupHooks(current: () => VirtualModules): RollupHooks {
  return {
    resolveId: {
      order: 'pre',
      async handler(source, importer, options) {
        const standIn = await current().standIn(source, importer);
        if (standIn) return this.resolve(standIn, importer, { ...options, skipSelf: true });
        if (!OUR_SPECIFIERS.test(source)) return null;
        const id = current().resolve(source, importer);
        // Nitro takes every module to have no effects unless it is told so, and would drop the text.
        if (id) return { id: PREFIX + id, moduleSideEffects: true };
        return importer?.includes(VIRTUAL) ? this.resolve(source, anchorIn(current()), { skipSelf: true }) : null;
      },
    },
    async load(id) {
      if (!id.startsWith(PREFIX) || !isVirtual(id.slice(PREFIX.length)) || id.includes('?')) return null;
      const [name, target] = [id.slice(PREFIX.length), await targetIn(this, current())];
      const served = await current().servedFor(name, target);
      if (!served) return current().load(name, target);
      const references = new Map(
        Array.from(served.files, ([fileName, source]) => [
          fileName,
          this.emitFile({ type: 'asset', fileName, source }),
        ]),
      );
      // The bundler makes this a URL from that of the page's code, so it is right under any path and on a CDN.
      return served.register(`import.meta.ROLLUP_FILE_URL_${references.get(served.indexFile)}`);
    },
  };
}

export function addWatchFiles(context: RollupContext, modules: VirtualModules): void {
  const { files, folders } = modules.watched();
  for (const each of [...files, ...folders]) context.addWatchFile(each);
}
