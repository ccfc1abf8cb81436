import { environmentVariable } from '../base/environment.js';
import { distinctLocales, isRoot, languagesOfBrowser, parseEach, type UserLanguages } from './locale.js';

/** The languages that `LANGUAGE`, `LC_ALL`, `LC_MESSAGES` and `LANG` name, or else those of the system. */
export function languagesOfEnvironment(): UserLanguages {
  const [posix] = parseEach(['LC_ALL', 'LC_MESSAGES', 'LANG'].map(environmentVariable));
  if (!posix) return languagesOfBrowser();
  // As in gettext, LANGUAGE counts only if LC_ALL, LC_MESSAGES or LANG names a locale other than C.
  const listed = isRoot(posix) ? [] : parseEach(environmentVariable('LANGUAGE')?.split(':') ?? []);
  // `LANGUAGE=de LANG=de_CH` still means Swiss numbers.
  const completed = listed.map((each) => (String(each) === posix.language ? posix : each));
  const [first = posix, ...rest] = distinctLocales([...completed, posix]);
  return { locales: [first, ...rest], inJdk: posix };
}
