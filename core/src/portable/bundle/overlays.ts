// A language that only an override has is no translation. In a page, its texts go on top of those of the user's next
// language, which are in another chunk. The types are as much of `catalog/page-format.ts` as that takes.

interface Family {
  outcomes: number[];
  overlaid?: string[] | undefined;
}

interface Found {
  locales: string[];
  layers: { locale: string; isBranded?: true | undefined }[];
}

/** Among the rows of a user's languages, those that have overlays and come before the first that has a translation. */
function rowsAmong({ outcomes }: Family, rows: number[]): number[] {
  const found = rows.findIndex((row) => outcomes[row]! > 0);
  // Row 0 is that of a language which has nothing.
  return rows.slice(0, found < 0 ? undefined : found).filter((row) => outcomes[row] !== outcomes[0]);
}

/** Lays the overlays of some bundles on the last one. */
function join<Bundle extends Found>({ overlaid = [] }: Family, bundles: Bundle[]): Bundle {
  const served = bundles.at(-1)!;
  if (bundles.length === 1) return served;
  const above = bundles.slice(0, -1).flatMap(({ locales }) => locales.filter((tag) => overlaid.includes(tag)));
  const locales = [...new Set([...above, ...served.locales])];
  const bundleWith = (tag: string): Bundle =>
    above.includes(tag) ? bundles.find((each) => each.locales.includes(tag))! : served;
  const layers = locales.flatMap((tag) => bundleWith(tag).layers.filter(({ locale }) => locale === tag));
  // A branding's layers come before all the others.
  return { ...served, locales, layers: layers.sort((a, b) => Number(!a.isBranded) - Number(!b.isBranded)) };
}

export const overlays = { rowsAmong, join };

declare module '../message/features.js' {
  interface Extras {
    overlays: typeof overlays;
  }
}
