import { addWatchFiles, type RollupContext, type RollupHooks, rollupHooks } from './rollup-hooks.js';
import { type LocalepackOptions, VirtualModules } from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

/**
 * Builds the installed packs into the bundle.
 * @example export default { input: 'src/main.js', plugins: [localepack(), nodeResolve(), commonjs()] };
 */
export function localepack(
  options: LocalepackOptions = {},
): RollupHooks & { name: string; buildStart(this: RollupContext): void } {
  let modules: VirtualModules;
  return {
    name: 'localepack',
    buildStart() {
      modules = new VirtualModules(process.cwd(), options, (message) => this.warn(message));
      modules.writeTypes();
      if (this.meta.watchMode) addWatchFiles(this, modules);
    },
    ...rollupHooks(() => modules),
  };
}

export default localepack;
