import { located } from '../../portable/base/errors.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import type { Control, ControlProvider } from '../spi/control.js';
import type { Installation } from './discovery.js';
import { type ProviderContext, providersOf } from './providers.js';

export const CONTROL_SERVICE = 'localepack.spi.ControlProvider';

/** Every hook, with a check of its answer. A bad answer then fails at once, and the error names the hook. */
const HOOKS: Record<keyof Control, (answer: never) => unknown> = {
  getCandidateLocales: (locales: LocaleInput[]) => locales.map(Locale.parse),
  getFallbackLocale: (locale: LocaleInput | null) => (locale === null ? null : Locale.parse(locale)),
  getFormats: (formats: string[]) => formats.map(String),
  toBundleName: String,
  newBundle: (bundle) => bundle,
  getTimeToLive: Number,
  needsReload: Boolean,
};

/** The hooks for a base name. Those of the loader's `own` control win over those of the first package with a control. */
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
        // When `newBundle` throws, the file that it reads is at fault and not the control.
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
