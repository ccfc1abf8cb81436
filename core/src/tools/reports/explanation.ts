import { findLayers } from '../../node/loader/find.js';
import { missingResource } from '../../node/loader/missing.js';
import { awaited } from '../../node/loader/result.js';
import { LoaderState } from '../../node/loader/state.js';
import { checkBranding } from '../../node/packages/branding.js';
import { closest } from '../../node/packages/spelling.js';
import type { Definition } from '../../portable/bundle/layer.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { dottedName, toBundleName } from '../../portable/naming/base-names.js';
import { localesFor } from '../../portable/search/found.js';
import { toBundle } from '../../portable/search/layering.js';
import { consumerFolder } from '../project/consumers.js';
import type { Project } from '../project/project.js';
import { projectIn } from '../project/shipped.js';

export interface ExplainOptions {
  locale?: Locale;
  branding?: string;
  compat?: 'jdk';
  /** A folder, or the name of an installed package. */
  consumer?: string;
}

export interface Explanation {
  baseName: string;
  locale: Locale;
  /** Each name that was tried, and the packages that have it. */
  search: { name: string; packages: (string | undefined)[] }[];
  /** Winner first. */
  layers: (Definition & { line: number | undefined })[];
  /** A key that may have been meant, if no layer has this one. */
  meant: string | undefined;
}

type Warn = (error: Error) => void;

/** The search for one key, in the application of the working directory. */
export async function explainKey(name: string, key: string, options: ExplainOptions, warn: Warn): Promise<Explanation> {
  const { branding, compat, consumer } = options;
  const locales = localesFor(options.locale, compat);
  const [locale] = locales;
  checkBranding(branding);
  const baseName = dottedName(name);
  const application = process.cwd();
  const named = consumer && consumerFolder(consumer);
  const project = projectIn(named || application);
  const module = named || ownerOf(baseName, project, warn);
  const loader = new LoaderState({ module, application, branding, compat, onWarning: warn }, () => project.builtIn);
  const lookup = loader.begin(baseName, locale, true);
  const searched = await awaited(() => findLayers(lookup, loader.slots, locales, {}));
  const found = searched.value;
  if (!found) throw missingResource(lookup, searched, locale);

  const { rootLocale } = lookup.family.installation.consumer.manifest;
  const bundle = toBundle(baseName, {}, found, { compat, rootLocale, warn });
  const steps = searched.tried.map((tried) => ({
    name: tried,
    packages: found.layers
      .filter((layer) => toBundleName(layer.name, layer.locale) === tried && layer.table())
      .map((layer) => layer.package),
  }));
  // A language that only an override has sends the search on to the fallback, which is worth showing only if it adds something.
  const isOverlaid = found.layers.some(({ isOverlay, locale: each }) => isOverlay && !isRoot(each));
  const search = isOverlaid ? steps.slice(0, steps.findLastIndex(({ packages }) => packages.length) + 1) : steps;
  const layers = bundle.explain(key).map((definition) => {
    const table = found.layers.find((layer) => layer.file === definition.file)?.table();
    return { ...definition, line: table?.line?.(key) };
  });
  return { baseName, locale, search, layers, meant: layers.length ? undefined : closest(key, [...bundle.keySet()]) };
}

function ownerOf(baseName: string, project: Project, warn: Warn): string {
  const owner = project.consumers.find((each) => project.baseNames(each).includes(baseName));
  if (owner) return owner.directory;
  const known = project.consumers.flatMap((each) => project.baseNames(each));
  const meant = known.find((name) => name.endsWith(`.${baseName}`)) ?? closest(baseName, known);
  if (meant) warn(new Error(`No file has the base name ${baseName}. Did you mean ${meant}?`));
  return project.application.directory;
}
