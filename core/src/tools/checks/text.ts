import { checkBranding } from '../../node/loader/options.js';
import { usesService } from '../../node/packages/providers.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { isRoot, Locale, type LocaleInput } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { tryParseText } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { dottedName, segmentsOf, serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import { syntaxOfFile } from '../project/bundle-file.js';
import { Project } from '../project/project.js';
import { error, type Finding } from '../texts/check/problem.js';
import { sourceParser } from '../texts/check/source-texts.js';
import { Originals } from '../texts/originals.js';
import { checkValue } from './files.js';

import '../../node/features/install.js';

/** A text that is in no file, such as one that somebody has typed. */
export interface TextToCheck {
  baseName: string;
  key: string;
  text: string;
  /** Default: the root. */
  locale?: LocaleInput;
  branding?: string;
}

export interface TextProblem {
  severity: 'error' | 'warning';
  code: string;
  message: string;
}

/**
 * Reads an application and its libraries, and gives the function that holds a text against their source text, as
 * `localepack check` does. A base name, a locale or a branding that cannot be one throws.
 * @param application Any path inside it. Default: the working directory.
 * @example textChecker()({ baseName: 'shop.Messages', key: 'greeting', text: 'Salut, {nom} !', locale: 'fr' })
 */
export function textChecker(application = process.cwd()): (text: TextToCheck) => TextProblem[] {
  const project = new Project(application);
  const consumers = project.consumers.map((consumer) => ({ consumer, sources: project.sourceFiles(consumer) }));

  return ({ baseName, key, text, locale = Locale.ROOT, branding }) => {
    const name = dottedName(baseName);
    const language = Locale.parse(locale);
    checkBranding(branding);
    const users = consumers.filter(({ consumer }) => usesService(consumer, serviceOf(name)));
    const files = users.flatMap(({ sources }) =>
      [name, ...(branding ? [`${name}_${branding}`] : [])].flatMap((each) => sources.get(each) ?? []),
    );
    if (!files.length)
      return [
        error(
          'MISSING_BUNDLE',
          `Neither ${project.application.name} nor a library of it uses ${serviceOf(name)} and has source text for it`,
        ),
      ];

    const originals = files.map((file) => Originals.of(file)).find((each) => each.entryFor(key));
    if (!originals) return [error('OBSOLETE_KEY', 'The source has no such key')];
    const original = originals.entryFor(key)!.value;
    const syntax = syntaxOfFile(originals.file);
    // A source text that does not parse is never formatted, so its braces mean nothing.
    const fault = typeof original === 'string' && tryParseText(original, syntax) && syntaxFault(text, syntax);
    if (fault) return [fault];
    return checkValue(text, original, {
      language: isRoot(language) ? users[0]!.consumer.manifest.rootLocale : language,
      syntax,
      sourceSyntax: syntax,
      parseSource: sourceParser(syntax),
      forms: originals.isPlural(key) ? originals.formsOf(key).map(({ value }) => String(value)) : undefined,
      sourcePlaceholders: originals.entryFor(key)!.placeholders,
      named: () => true,
      formatted: () => true,
    });
  };
}

function syntaxFault(text: string, syntax: Syntax): Finding | undefined {
  try {
    return void syntax.parse(text);
  } catch (thrown) {
    if (!(thrown instanceof LocalepackError)) throw thrown;
    return error(thrown.code, thrown.reason);
  }
}

/** Where a data-only pack with the default layout keeps a bundle. */
export interface PlaceInPack {
  /** The service that the pack must provide. */
  service: string;
  /** The path of the file in the pack's resources folder, without its extension. */
  path: string;
}

/**
 * For a store of texts that writes them out as a pack. A base name, a locale or a branding that cannot be one throws.
 * @example placeInPack({ baseName: 'shop.Messages', locale: 'fr', branding: 'acme' }).path // 'shop/Messages_acme_fr'
 */
export function placeInPack({
  baseName,
  locale = Locale.ROOT,
  branding,
}: Omit<TextToCheck, 'key' | 'text'>): PlaceInPack {
  const name = dottedName(baseName);
  const bundleName = toBundleName(name + brandSuffixes(branding)[0], Locale.parse(locale));
  return { service: serviceOf(name), path: segmentsOf(bundleName).join('/') };
}
