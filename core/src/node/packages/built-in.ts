import { program } from '../../portable/locale/program.js';
import type { BuiltIn } from './built-in-text.js';
import type { MorePlaces } from './discovery.js';
import { allPacksNameOf } from './known-packs.js';

let registered: BuiltIn | undefined;

/**
 * Registers the text of a build. Only the code that localepack generates calls this. It replaces what was registered
 * before, and every loader starts afresh.
 */
export function registerBuiltIn(builtIn: BuiltIn): void {
  registered = builtIn;
  program.version++;
}

export const builtInText = (): BuiltIn | undefined => registered;

export function builtInPlaces(builtIn = registered): MorePlaces {
  const manifests = (builtIn?.packages ?? []).map(({ name, localepack }) => ({
    name,
    ...(localepack as { plugins?: string[]; packs?: object }),
  }));
  return {
    plugins: manifests[0]?.plugins,
    packs: manifests.flatMap(({ name, packs }) => (packs ? [...Object.keys(packs), allPacksNameOf(name)] : [])),
  };
}
