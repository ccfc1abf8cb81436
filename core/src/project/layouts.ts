import { Locale, tryParseLocale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';
import { baseNameOf, covers, dottedStem, serviceOf, withoutBrandings } from '../lookup/names.js';
import type { Provision } from '../packages/manifest.js';
import { type SplitName, splitNames } from './file-names.js';

/** Reads paths backwards through a provision's template. For a code provider, the two usual layouts are tried. */
export function readNames(paths: string[], provision: Provision | undefined): Map<string, SplitName> {
  const exact = provision && baseNameOf(provision.service);
  const templates = provision?.with ? ['{language}.{name}', '{name}'] : [provision?.bundleName ?? '{name}'];
  const patterns = templates.map(templatePattern);

  const names = new Map<string, string>();
  for (const relative of paths) {
    const dotted = dottedStem(relative);
    const parts = patterns
      .map((pattern) => pattern.exec(dotted)?.groups)
      .find((groups) => groups && (!provision?.with || coveredBaseName(provision, groups.name!)));
    const base = parts && (parts.baseName ?? exact);
    const locale = tryParseLocale(`${parts?.language ?? ''}_${parts?.country ?? ''}`) ?? Locale.ROOT;
    const name = parts?.name ?? (base && base + localeSuffix(locale));
    if (name) names.set(relative, name);
    // The root has no language, and so no folder for one: `com` in `com/example/Messages` is not a language.
    if (
      parts?.name &&
      parts.language &&
      (!parts.name.includes('_') || !coveredBaseName(provision, parts.name)) &&
      coveredBaseName(provision, dotted)
    ) {
      names.set(relative, dotted);
    }
  }
  const split = splitNames([...names.values(), ...(exact ? [exact] : [])], provision?.locales);
  return new Map(Array.from(names, ([relative, name]) => [relative, split.get(name)!]));
}

/** The base name under which a provision serves a name, which may have suffixes. */
export const coveredBaseName = (provision: Provision | undefined, name: string): string | undefined =>
  withoutBrandings(name).find((each) => !provision || covers(provision.service, serviceOf(each)));

function templatePattern(template: string): RegExp {
  const seen = new Set<string>();
  const source = template.replace(
    /([_-]?)\{(\w+)\}([./]?)|[^]/g,
    (text, before: string, field: string | undefined, after: string) => {
      if (!field) return text === '/' ? '\\.' : text.replace(/\W/, '\\$&');
      const shape = { language: '[a-z]{2,3}', country: '[A-Za-z]{2}|\\d{3}' }[field];
      const group = `(?${seen.has(field) ? ':' : `<${field}>`}${shape ?? '.+'})`;
      seen.add(field);
      const dot = after ? '\\.' : '';
      return !shape ? before + group + dot : before ? `(?:${before}${group})?${dot}` : `(?:${group}${dot})?`;
    },
  );
  return new RegExp(`^${source}$`);
}
