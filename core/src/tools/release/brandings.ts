// A pack is public, and a branding is one tenant's. So a release has only the brandings that it is told to have.
import { withoutBrandings } from '../../portable/naming/base-names.js';
import { UsageFailure } from '../output/failure.js';
import { brandingIn } from '../project/brandings.js';
import type { Workspace } from '../texts/workspace.js';

export interface Privacy {
  /** Whether the files of a name, which may end in a branding, must stay out of the packs. */
  isPrivate(name: string): boolean;
  /** Tells of the files that are released though they may be a branding's. */
  warnings: string[];
}

/** @param otherNames The names of the files that are no bundles, such as help pages. */
export function privacyOf(
  { project, package: consumer, sources, translations }: Workspace,
  otherNames: string[],
  named: string[] = [],
): Privacy {
  const guesses = project.guessesOf(consumer);
  const declared = consumer.manifest.brandings;
  function brandingOf(name: string): string | undefined {
    const suffixes = withoutBrandings(name)
      .slice(1)
      .map((family) => ({ family, suffix: name.slice(family.length + 1) }));
    const isBranding = ({ family, suffix }: (typeof suffixes)[number]): boolean =>
      declared?.includes(suffix) || ((!declared || declared.includes('*')) && otherNames.includes(family));
    return (
      brandingIn(name, sources, guesses) ?? (otherNames.includes(name) ? suffixes.find(isBranding)?.suffix : undefined)
    );
  }
  const present = new Set([...translations.map(({ file }) => file.name), ...otherNames].map(brandingOf));
  const doubts = guesses.filter(
    ({ file }) => !brandingOf(file.name) && translations.some((each) => each.file.name === file.name),
  );
  const unknown = named.find((each) => !present.has(each) && !doubts.some(({ branding }) => branding === each));
  if (unknown !== undefined)
    throw new UsageFailure(`--brandings names ${unknown}, but ${consumer.name} has no translation for it.`);
  const released = doubts.filter(({ branding }) => !named.includes(branding)).map(({ file }) => file.name);
  return {
    isPrivate: (name) => brandingOf(name) !== undefined && !named.includes(brandingOf(name)!),
    warnings: released.length
      ? [
          `The packs have the translations of ${released.join(', ')}. If that is a tenant's text, list its branding in "brandings" before you publish them.`,
        ]
      : [],
  };
}
