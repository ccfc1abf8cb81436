import { LocalepackError } from '../../portable/base/errors.js';
import { namesLocale } from '../../portable/locale/languages.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';

/** Throws for a name that cannot be a branding. */
export function checkBranding(branding: string | undefined): void {
  brandSuffixes(branding);
  if (branding && namesLocale(branding)) {
    throw new LocalepackError(
      'INVALID_ARGUMENT',
      `The branding "${branding}" is also a locale or ends in one, so their files would be the same; use a longer name, or "-" in place of "_"`,
    );
  }
}
