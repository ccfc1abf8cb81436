// A language that only an override has is no translation. Its texts go on top of those of the user's next language.
import type { Overlays } from '../catalog/page-format.js';
import { features } from '../message/features.js';

features.overlays = {
  rowsAmong({ outcomes }, rows) {
    const found = rows.findIndex((row) => outcomes[row]! > 0);
    // Row 0 is that of a language which has nothing.
    return rows.slice(0, found < 0 ? undefined : found).filter((row) => outcomes[row] !== outcomes[0]);
  },
  join({ overlaid = [] }, bundles) {
    const served = bundles.at(-1)!;
    if (bundles.length === 1) return served;
    const above = bundles.slice(0, -1).flatMap(({ locales }) => locales.filter((tag) => overlaid.includes(tag)));
    const locales = [...new Set([...above, ...served.locales])];
    const layers = locales.flatMap((tag) =>
      (above.includes(tag) ? bundles.find((each) => each.locales.includes(tag))! : served).layers.filter(
        ({ locale }) => locale === tag,
      ),
    );
    // A branding's layers come before all the others.
    return { ...served, locales, layers: layers.sort((a, b) => Number(!a.isBranded) - Number(!b.isBranded)) };
  },
} satisfies Overlays;

export {};
