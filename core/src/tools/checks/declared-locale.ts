import { likely } from '../../portable/locale/closeness.js';
import { type Locale, tryParseLocale } from '../../portable/locale/locale.js';
import type { BundleFile } from '../project/bundle-file.js';
import { languageOf } from '../project/contents.js';
import { at, error, type Problem, warning } from '../texts/check/problem.js';

/** Reports a file that says it is in another locale than the one that it is read for. */
export function checkDeclaredLocale(file: BundleFile, text: string): Problem[] {
  const entry = file.format.reader?.declaredLocale?.(text);
  if (!entry) return [];
  const actual = languageOf(file);
  const declared = typeof entry.value === 'string' ? tryParseLocale(entry.value) : undefined;
  if (declared?.equals(actual)) return [];
  // `en_US` in the file for `en` misleads no reader, though Flutter refuses it.
  const report = declared && meaningOf(declared) === meaningOf(actual) ? warning : error;
  const message = `It says ${JSON.stringify(entry.value)}, but the file is read as ${actual}. Change it, or rename the file`;
  return [at(report('LOCALE_MISMATCH', message), file.file, entry.line, entry.key)];
}

function meaningOf(locale: Locale): string {
  const { language, script, region } = likely(locale);
  return `${language}-${script}-${region}`;
}
