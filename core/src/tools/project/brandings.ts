// `user_edit` beside `user` could be a branding or a bundle of its own. Where the manifest does not say, the tools guess.
import { serviceOf } from '../../portable/naming/base-names.js';
import { type BundleFile, isInSourceLanguage } from './bundle-file.js';
import { faultOf } from './contents.js';
import { familyAbove, sharedPart, sourceOf, type Sources } from './source-text.js';

const MOST_NAMED = 3;

export interface Guess {
  /** The file in the source language. */
  file: BundleFile;
  /** The source of the bundle that it would be a branding of. */
  family: BundleFile;
  branding: string;
  isBranding: boolean;
}

/** The guesses that a consumer's sources rest on. A file that shares no key with the family leaves no doubt. */
export function guessesIn(files: BundleFile[], sources: Sources): Guess[] {
  const byName = new Map(files.filter(isInSourceLanguage).map((file) => [file.name, file]));
  return [...byName].flatMap(([name, written]) => {
    const { brandings, uses } = written.index.consumer.manifest;
    const file = sources.get(name) ?? written;
    const family = brandings || uses.includes(serviceOf(name)) ? undefined : familyAbove(name, sources);
    if (!family || faultOf(file) || !sharedPart(file, family)) return [];
    return { file, family, branding: name.slice(family.name.length + 1), isBranding: !sources.has(name) };
  });
}

/** Among names such as `Messages_fr`, it is the custom that a further suffix is a branding. */
export const hasJavaNames = ({ index: { layout } }: BundleFile): boolean =>
  layout.template === '{name}' || layout.template.endsWith('}_{locale}');

/** A branding in Java's custom, with no key of its own, is in no doubt. */
export const isDoubtful = ({ file, family }: Guess): boolean => !hasJavaNames(file) || sharedPart(file, family) < 1;

/** What to tell the user of some guesses, with the cure. It is one note, or none. */
export function notesOn(all: Guess[]): string[] {
  const guesses = all.filter(isDoubtful);
  if (!guesses.length) return [];
  const told = guesses
    .slice(0, MOST_NAMED)
    .map(
      ({ file, family, isBranding }) =>
        `${file.name} is taken for ${isBranding ? `a branding of ${family.name}` : 'a bundle of its own'}`,
    );
  const more = guesses.length > MOST_NAMED ? `, and there are ${guesses.length - MOST_NAMED} more such names` : '';
  const names = JSON.stringify([...new Set(guesses.map(({ branding }) => branding))].slice(0, MOST_NAMED));
  return [
    `Going by the keys, ${told.join(', ')}${more}. Say which suffixes are brandings under "localepack" in the package.json ` +
      `of ${guesses[0]!.file.index.consumer.name}: "brandings": ${names}, or [] if none is.`,
  ];
}

/**
 * The branding that a file is surely for, if any. A guess is sure enough if the file has no key of its own.
 * @param name The file's name, without its locale.
 */
export function brandingIn(name: string, sources: Sources, guesses: Guess[]): string | undefined {
  const source = sourceOf(name, sources);
  const guess = guesses.find(({ file }) => file.name === name);
  const hasOwnKeys = guess !== undefined && sharedPart(guess.file, guess.family) < 1;
  return source && source.name !== name && !hasOwnKeys ? name.slice(source.name.length + 1) : undefined;
}
