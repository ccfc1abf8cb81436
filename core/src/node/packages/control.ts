import { located } from '../../portable/base/errors.js';
import type { BundleLike } from '../../portable/bundle/entries.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import type { Installation } from './discovery.js';
import { type ProviderContext, providersOf } from './providers.js';
import type { CustomFile } from '../spi/resource.js';

/** Hooks that change a loader's search. Each is optional, and `undefined` from one means the usual behaviour. */
export interface Control {
  /** The locales to search, most specific first. `usual` is the list that would be searched. */
  getCandidateLocales?(baseName: string, locale: Locale, usual: Locale[]): LocaleInput[] | undefined;
  /** The locale to try when `locale` finds only the root, or `null`. It is asked until it repeats itself. */
  getFallbackLocale?(baseName: string, locale: Locale): LocaleInput | null | undefined;
  /** The formats of the consumer's files and of data-only packs, in order. A custom one is its file extension. */
  getFormats?(baseName: string): readonly string[] | undefined;
  /** The usual bundle name, for the consumer's files and for `{name}` in data-only packs. */
  toBundleName?(baseName: string, locale: Locale): string | undefined;
  /** Reads a file of a custom format. */
  newBundle?(file: CustomFile): BundleLike | undefined;
  /** The `ttl` of one bundle. */
  getTimeToLive?(baseName: string, locale: Locale): number | undefined;
  /** Whether a layer whose time is up is read again. Usually a file is if it has changed, and a provider is asked. */
  needsReload?(baseName: string, locale: Locale, layer: LoadedLayer): boolean | undefined;
}

export interface LoadedLayer {
  package: string;
  file: string | undefined;
  /** In epoch milliseconds. */
  loadedAt: number;
}

/** A package supplies a control by providing this service, which the consumer `uses`. */
export interface ControlProvider {
  getControl(baseName: string): Control | undefined;
}

export const CONTROL_SERVICE = 'localepack.spi.ControlProvider';

/** Every hook, with the check that makes a bad answer fail in the hook's name. */
const HOOKS: Record<keyof Control, (answer: never) => unknown> = {
  getCandidateLocales: (locales: LocaleInput[]) => locales.map(Locale.parse),
  getFallbackLocale: (locale: LocaleInput | null) => (locale === null ? null : Locale.parse(locale)),
  getFormats: (formats: string[]) => formats.map(String),
  toBundleName: String,
  newBundle: (bundle) => bundle,
  getTimeToLive: Number,
  needsReload: Boolean,
};

/** The hooks for a base name: the loader's own, and for the rest those of the first package that supplies a control. */
export function controlFor(
  baseName: string,
  own: Control | undefined,
  installation: Installation,
  context: ProviderContext,
): Control {
  const supplied = suppliedControl(baseName, installation, context);
  const hooks: Record<string, unknown> = {};
  for (const name of Object.keys(HOOKS) as (keyof Control)[]) {
    const owner = own?.[name] ? own : supplied?.control;
    if (!owner?.[name]) continue;
    hooks[name] = (...args: unknown[]): unknown => {
      try {
        const answer = (owner[name] as (...args: unknown[]) => never)(...args);
        return answer === undefined ? undefined : HOOKS[name](answer);
      } catch (error) {
        // A fault in `newBundle` is one of the file being read.
        if (owner === own || name === 'newBundle') throw error;
        return context.warn(
          located(error, 'PROVIDER_FAILED', { package: supplied!.package }, `Its control's ${name} failed: `),
        );
      }
    };
  }
  return hooks;
}

function suppliedControl(
  baseName: string,
  installation: Installation,
  context: ProviderContext,
): { control: Control; package: string } | undefined {
  for (const entry of providersOf(CONTROL_SERVICE, installation, context)) {
    if (entry.provision.service !== CONTROL_SERVICE || entry.package.builtIn) continue;
    try {
      const control = (entry.create?.() as ControlProvider).getControl(baseName);
      if (control) return { control, package: entry.package.name };
    } catch (error) {
      context.warn(located(error, 'PROVIDER_FAILED', { package: entry.package.name }));
    }
  }
  return undefined;
}
