// What the configuration of a translation platform, or of an application, says about the source language.
import { exists, statOf } from '../../node/disk/files.js';
import { expandGlobs } from '../../node/disk/globs.js';
import { fs, path } from '../../node/disk/node.js';
import { type Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { foldersFrom } from './surroundings.js';

export interface Configured {
  locale: Locale;
  note: string;
}

const CONFIGURATIONS = [
  ...[
    '*crowdin.yml',
    '*crowdin.yaml',
    '.crowdin.yml',
    '.tx/config',
    'transifex.yml',
    '.github/transifex.yml',
    '.weblate',
  ],
  ...[
    '.phrase*.yml',
    'localazy.json',
    'lokalise.yml',
    '.tolgeerc*',
    '*.inlang/settings.json',
    'l10n.yaml',
    'l10n.toml',
  ],
  ...[
    'lingui.config.*',
    '.linguirc',
    'angular.json',
    'package.json',
    'i18n*',
    'next*.js',
    'next.config.*',
    'nuxt.config.*',
  ],
  ...['astro.config.*', 'config/application.rb', 'config/i18n*', 'src/i18n*', 'src/i18n/*.js', 'src/i18n/*.ts'],
];

const LARGEST_CONFIGURATION = 200_000;

const setting = (names: string): RegExp =>
  new RegExp(String.raw`\b(?:${names})["']?\s*[:=]\s*[:"']?(?<value>[^\s"',;}]+)`, 'gi');

const SOURCE_FILE = setting('source(?:_?file)?|template(?:-arb-file)?|reference');
const SOURCE_TAG = setting('(?:source|base|primary)[_-]?(?:locale|lang|language)(?:tag)?');
/** The language for a visitor who has none is often the source, but need not be. */
const FALLBACK_TAG = setting('(?:default|fallback)[_-]?(?:locale|lang|language|lng)');

/** Of the locales of some files, the one that is named as the source, and the one that is named as the default. */
export function configuredLocales(folder: string, files: BundleFile[]): { source?: Configured; fallback?: Configured } {
  const texts = configurationsAround(folder).map((file) => ({
    file,
    text: fs.readFileSync(file, 'utf8').replace(/^\s*(#|\/\/).*/gm, ''),
  }));
  const byTag = (value: string): BundleFile[] => files.filter(({ locale }) => locale.equals(tryParseLocale(value)));
  function byPath(value: string): BundleFile[] {
    const pattern = value
      .replace(/^\.?\//, '')
      .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
      .replace(/\*+\/?/g, '.*');
    const ending = new RegExp(`(^|/)${pattern}$`);
    return files.filter(({ file }) => ending.test(file.replaceAll(path.sep, '/')));
  }
  function named(pattern: RegExp, filesOf: (value: string) => BundleFile[]): Configured | undefined {
    for (const { file, text } of texts) {
      const [first, ...others] = Array.from(text.matchAll(pattern), ({ groups }) => filesOf(groups!.value!)).flat();
      if (first && others.every(({ locale }) => locale.equals(first.locale)))
        return { locale: first.locale, note: `The source language is ${first.locale}, going by ${shown(file)}.` };
    }
    return undefined;
  }
  return { source: named(SOURCE_FILE, byPath) ?? named(SOURCE_TAG, byTag), fallback: named(FALLBACK_TAG, byTag) };
}

/** From a folder up to its repository. Outside any, up to its package. */
function configurationsAround(folder: string): string[] {
  const all = foldersFrom(folder);
  const top =
    all.find((each) => exists(path.join(each, '.git'))) ?? all.find((each) => exists(path.join(each, 'package.json')));
  const isSmallFile = (file: string): boolean => {
    const stats = statOf(file);
    return Boolean(stats?.isFile()) && stats!.size < LARGEST_CONFIGURATION;
  };
  return all
    .slice(1, top ? all.indexOf(top) + 1 : 2)
    .concat(top === folder ? folder : [])
    .flatMap((each) => expandGlobs(CONFIGURATIONS, each))
    .filter(isSmallFile);
}
