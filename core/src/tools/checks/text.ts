import { checkBranding } from '../../node/packages/branding.js';
import { usesService } from '../../node/packages/providers.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { dottedName, serviceOf } from '../../portable/naming/base-names.js';
import { requireReadable, withEntries } from '../project/contents.js';
import { projectIn } from '../project/shipped.js';
import { error } from '../texts/check/problem.js';
import { TextProblem, toTextProblem } from '../texts/row.js';
import { Survey } from '../texts/survey.js';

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

export { type PlaceInPack, placeInPack } from '../project/place-in-pack.js';
export type { TextProblem };

/**
 * Reads an application and its libraries, and gives the function that holds a text against their source text, as
 * `localepack check` does. A base name, a locale or a branding that cannot be one throws.
 * @param application Any path inside it. Default: the working directory.
 * @example textChecker()({ baseName: 'shop.Messages', key: 'greeting', text: 'Salut, {nom} !', locale: 'fr' })
 */
export function textChecker(application = process.cwd()): (text: TextToCheck) => TextProblem[] {
  const project = projectIn(application);
  const consumers = project.consumers.map((consumer) => ({
    consumer,
    survey: new Survey({ sources: project.sourceFiles(consumer), files: project.filesFor(consumer) }),
  }));

  return ({ baseName, key, text, locale = Locale.ROOT, branding }) => {
    const name = dottedName(baseName);
    const language = Locale.parse(locale);
    checkBranding(branding);
    const users = consumers.filter(({ consumer }) => usesService(consumer, serviceOf(name)));
    const bundleName = name + brandSuffixes(branding)[0];
    const drafts = users.flatMap(({ survey }) =>
      [...new Set([name, bundleName])].flatMap((each) => {
        const source = survey.sources.get(each);
        if (!source) return [];
        requireReadable([source]);
        const draft = {
          ...source,
          file: '',
          name: each === name && !survey.sources.has(bundleName) ? bundleName : each,
          locale: language,
        };
        return { survey, file: withEntries(draft, [{ key, value: text, line: 1 }]) };
      }),
    );
    if (!drafts.length)
      return [
        error(
          'MISSING_BUNDLE',
          `Neither ${project.application.name} nor a library of it uses ${serviceOf(name)} and has source text for it`,
        ),
      ];

    const reached = drafts.find(({ survey, file }) => !survey.obsoleteIn(file).length);
    if (!reached) return [error('OBSOLETE_KEY', 'The source has no such key')];
    // The other forms of a plural are other texts, so this one cannot lack them.
    return [...reached.survey.findingsOfTexts(reached.file).values()].flat().map(toTextProblem);
  };
}
