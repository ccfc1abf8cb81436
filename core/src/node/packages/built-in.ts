import { groupBy } from '../../portable/base/values.js';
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

/** Adds the text of a library that the bundler met only after the rest had been written. A pack may be in both. */
export function addBuiltIn({ settings, packages }: BuiltIn): void {
  const byName = groupBy([...(registered?.packages ?? []), ...packages], ({ name }) => name);
  const merged = Array.from(byName.values(), (parts) => ({
    ...parts[0]!,
    baseNames: parts.flatMap(({ baseNames }) => baseNames),
    layers: parts.flatMap(({ layers }) => layers),
    needsInstall: parts.flatMap(({ needsInstall }) => needsInstall),
  }));
  registerBuiltIn({ settings, packages: merged });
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
