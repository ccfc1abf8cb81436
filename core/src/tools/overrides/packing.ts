// A branding's words as a pack, and the way back. That takes them from one installation to another.
import { fs, path } from '../../node/disk/node.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { isOverride, syntaxNameOf } from '../../node/packages/text-rules.js';
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../portable/base/values.js';
import { isRoot } from '../../portable/locale/locale.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { Failure } from '../output/failure.js';
import { packageJson } from '../output/written-files.js';
import type { PackageFiles } from '../packs/tarball.js';
import { filesOfTarball } from '../packs/unpack.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOf, requireReadable } from '../project/contents.js';
import { takeInventory } from '../project/inventory.js';
import { sourceOf } from '../project/source-text.js';
import { asText } from '../texts/boxes/box.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { recordOfPack } from '../texts/records/record-of.js';
import { stampsOf } from '../texts/records/stamps.js';
import { wordingOf } from '../texts/row.js';
import type { TermChange, TextChange } from '../texts/store.js';
import { Survey } from '../texts/survey.js';
import { bundleText, pathInPack } from './folder/bundle-files.js';
import { overridePackOf, rowsOfTerms, termsProvision } from './folder/manifest.js';
import type { OverrideTexts } from './override-texts.js';

/** It lies above the packs that `create` makes, and below a store. */
const PACK_PRIORITY = 1000;
const LARGEST_PACK = 32 * 2 ** 20;

const packNameOf = (product: string, branding: string): string =>
  `${product.replace(/^@.*\//, '')}-texts${branding && `-${branding}`}`.toLowerCase().replace(/[^\w.-]+/g, '-');

/** An ordinary override pack, with its record and without the history. */
export function packOf(texts: OverrideTexts): { name: string; files: PackageFiles } {
  const { translations, sources, record: own } = texts.opened.workspace;
  const { branding } = texts.tenancy;
  if (!translations.length && !texts.terms.length)
    throw new Failure('Nothing has been changed yet, so there is nothing to download.');
  const product = texts.consumer.name;
  const name = packNameOf(product, branding);
  const record = PackRecord.empty('resources');
  for (const each of translations) record.put(each, stampsOf(each, sources, own), sources, true);
  const provides = [
    ...Array.from(new Set(translations.map(({ source }) => serviceOf(source.name))), (service) => ({
      service,
      priority: PACK_PRIORITY,
    })),
    ...(texts.terms.length ? [termsProvision(texts.terms, branding, PACK_PRIORITY)] : []),
  ];
  const bundles = translations.map(
    ({ file, source }) =>
      [
        pathInPack({ baseName: source.name, locale: String(file.locale) }, branding),
        bundleText(entriesOf(file).map(({ key, value }) => [key, value])),
      ] as const,
  );
  const manifest = packageJson(overridePackOf(name, `Wording for ${product}`, { provides }));
  return { name, files: new Map([['package.json', manifest], ...bundles, ...record.toFiles()]) };
}

/** What a pack asks of a branding. The pack has no say in whose words they become. */
export interface Loading {
  changes: TextChange[];
  terms: TermChange[];
  unchanged: number;
  warnings: string[];
}

export function planLoading(bytes: Uint8Array, name: string, texts: OverrideTexts): Loading {
  const files = filesOfTarball(bytes, name, LARGEST_PACK);
  // A pack may have any layout and format, and the readers for those need a folder. None of its code runs.
  const folder = fs.mkdtempSync(path.join(process.getBuiltinModule('node:os').tmpdir(), 'localepack-'));
  try {
    for (const [file, content] of files) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), content);
    }
    return loadingOf(readPackage(folder), name, texts);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(
      `Nothing was imported from ${name}. ${(error as Error).message.replaceAll(folder + path.sep, '')}`,
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function loadingOf(pack: Package, name: string, texts: OverrideTexts): Loading {
  const stop = (reason: string): never => {
    throw new Failure(`Nothing was imported, because ${name} ${reason}.`);
  };
  if (pack.error) throw pack.error;
  const { provides } = pack.manifest;
  if (provides.some((provision) => provision.with)) stop('has code, and only a pack of texts can be imported');
  if (!provides.some((provision) => isOverride({ provision })))
    stop('is no pack of changed texts. A translation is installed on the server');

  const { project, sources, files: ofProduct } = texts.product;
  const { files: all } = takeInventory(pack, { consumers: project.consumers, known: sources.keys() });
  const files = all.filter((file) => sourceOf(file.name, sources));
  const brandingOf = (file: BundleFile): string => file.name.slice(sourceOf(file.name, sources)!.name.length + 1);
  const byBranding = groupBy(files, brandingOf);
  const termsByBranding = groupBy(
    provides.filter(({ terms }) => terms),
    ({ branding = '' }) => branding,
  );
  const brandings = [...new Set([...byBranding.keys(), ...termsByBranding.keys()])];
  // A renamed word fits any product, so a pack that has nothing else is told by the name that an editor gave it.
  const isAnothers = all.length
    ? !files.length
    : /-texts(-|$)/.test(pack.name) && !pack.name.startsWith(packNameOf(texts.consumer.name, ''));
  if (isAnothers || !brandings.length) stop(`has no text of ${texts.consumer.name}, so it may be for another product`);
  // A tenant may have another name where the pack was made. But one tenant's words must not become everyone's.
  const own = texts.tenancy.branding;
  const taken = brandings.includes(own)
    ? own
    : own && brandings.length === 1
      ? brandings[0]!
      : stop(
          own
            ? 'has the texts of several tenants, and none of yours'
            : "has only tenants' texts, and you are changing everyone's",
        );

  const chosen = byBranding.get(taken) ?? [];
  requireReadable(chosen);
  const record = recordOfPack(pack);
  const survey = new Survey(
    { sources, files: [...ofProduct, ...chosen] },
    { recordOf: (each) => (each === pack ? record : undefined) },
  );
  // Of two files for one of the product's locales, the one for the root gives way.
  const ordered = chosen.toSorted((a, b) => Number(isRoot(b.locale)) - Number(isRoot(a.locale)));
  const wanted = ordered.flatMap((file) => {
    const source = sourceOf(file.name, sources)!;
    if (syntaxNameOf(file.index) !== syntaxNameOf(source.index) && pack.manifest.syntax)
      stop(`is written in another syntax than ${texts.consumer.name}`);
    const isSourceLanguage = isRoot(file.locale) || file.locale.equals(texts.sourceLanguage);
    const bundle = {
      baseName: source.name,
      locale: String(isSourceLanguage || !texts.mayHave(file.locale) ? meantBy(file, texts) : file.locale),
    };
    const present = texts.translationOf(bundle).file;
    return survey.standingsIn(file).map((standing): TextChange => {
      const { key, entries, state } = standing;
      const stale = state === 'stale' ? { madeFrom: asText(survey.earlierSourceOf(standing)?.[0]?.value) } : undefined;
      const expected = wordingOf(key, texts.opened.survey.standingOf(present, key)?.entries ?? []);
      return { ...bundle, key, expected, wording: wordingOf(key, entries), stale };
    });
  });
  const distinct = [...new Map(wanted.map((each) => [`${each.baseName} ${each.locale} ${each.key}`, each])).values()];
  const changes = distinct.filter(({ expected, wording }) => !isDeepStrictEqual(expected, wording));

  const rows = (termsByBranding.get(taken) ?? []).flatMap(rowsOfTerms);
  const terms = Array.from(
    new Map(rows.map((row) => [`${row.locale} ${row.term}`, row])).values(),
    ({ term, locale, replacement }) => ({
      ...{ term, locale, replacement },
      expected: texts.terms.find((each) => each.term === term && each.locale === locale)?.replacement,
    }),
  );
  const inPack = new Set(distinct.map(({ baseName, locale, key }) => `${baseName} ${locale} ${key}`));
  const onlyHere = texts.opened.workspace.translations.flatMap(({ file, source }) =>
    texts.opened.survey
      .standingsIn(file)
      .flatMap(({ key }) => (inPack.has(`${source.name} ${file.locale} ${key}`) ? [] : key)),
  );
  const replaced = changes.flatMap(({ key, expected }) => (expected ? key : []));
  const renamed = terms.filter((each) => each.expected !== each.replacement);
  const warnings = [
    ...(taken === own ? [] : [`The pack was made for ${taken || 'everyone'}. Its texts are now those of ${own}.`]),
    ...noteOn(
      renamed.map(({ term, replacement }) => `${term} → ${replacement}`),
      'The pack renames these words',
    ),
    ...noteOn(replaced, 'These were reworded here too, and now have the wording of the pack'),
    ...noteOn(onlyHere, 'These are reworded here and not in the pack, so they stay as they are'),
    ...(brandings.length > 1
      ? ['The pack also has texts for other tenants or for everyone. Those were left out.']
      : []),
    ...(all.length > files.length
      ? [`The pack also has texts for bundles that ${texts.consumer.name} lacks. Those were left out.`]
      : []),
  ];
  return {
    changes,
    terms: renamed,
    unchanged: distinct.length - changes.length,
    warnings,
  };
}

const MOST_NAMED = 10;

function noteOn(all: string[], words: string): string[] {
  const names = [...new Set(all)];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.length ? [`${words}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`] : [];
}

/** A text for `de` is for the product's `de-DE`. One for `de-AT` is for no other readers, and so stays as it is. */
const meantBy = ({ locale }: BundleFile, texts: OverrideTexts): unknown =>
  locale.country && !locale.equals(texts.sourceLanguage) ? locale : texts.localeFor(locale);
