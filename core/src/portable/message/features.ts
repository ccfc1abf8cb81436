// The registry of what only some texts need. Each feature is a module in portable/features/, which puts itself here.
// On Node they are all to be had. A page has those that its text uses, which the build finds out by parsing that text.
// A page still parses its messages. `getString`, `toObject` and `serialize` need each text as it is written, and `map` makes
// new texts, so trees would have to travel beside the texts and the parser.
import { MessageSyntaxError } from '../base/errors.js';

/** The features that a text asks for. `feature-types.ts` lists them, and the `Extras`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Features {}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Extras {}

export type FeatureName = keyof Features | keyof Extras;

export const features: Partial<Features & Extras> = {};

/** If `asked` is set, the name of each feature that is asked for is added to it. */
export const survey: { asked?: Set<FeatureName> | undefined } = {};

/** A feature that a text needs. It can be missing only in a page, for a text that the build has not seen. */
export function feature<Name extends keyof Features>(name: Name): Features[Name] {
  survey.asked?.add(name);
  const found = features[name];
  if (found) return found as Features[Name];
  throw new MessageSyntaxError('MESSAGE_SYNTAX', 'This text needs `import "localepack/styles"`', { position: 0 });
}
