// ARB as Flutter's gen-l10n reads it.
import { allParts, type Part } from '../tree.js';
import { parseFlutter } from './flutter-parser.js';
import type { Evidence, Sample, Syntax } from './syntax.js';

export const flutter: Syntax = {
  name: 'flutter',
  title: "Flutter's",
  parse: (text, context) => parseFlutter(text, false, context),
  placeholder: (name) => `{${name}}`,
  // Nothing can escape a brace, so its full-width form has to do.
  literal: (text) => text.replaceAll('{', '\uff5b').replaceAll('}', '\uff5d'),
  detect: (sample) => evidenceIn(sample, false),
  quotes: 'nowhere',
  parsesEveryText: true,
  readsPlaceholders: true,
};

/** Flutter's syntax in a project whose l10n.yaml has `use-escaping: true`. */
export const flutterEscaping: Syntax = {
  ...flutter,
  name: 'flutter-escaping',
  title: "Flutter's, with use-escaping",
  parse: (text, context) => parseFlutter(text, true, context),
  literal: (text) => text.replaceAll("'", "''").replace(/[{}](?:['{}]*[{}])?/g, "'$&'"),
  detect: (sample) => evidenceIn(sample, true),
  quotes: 'everywhere',
};

function evidenceIn(sample: Sample, usesEscaping: boolean): Evidence {
  const { formats, flutterProject, hasTypedPlaceholders, texts, partsIn } = sample;
  if (!formats.includes('arb') || usesEscaping !== Boolean(flutterProject?.usesEscaping)) return { signs: [] };
  if (flutterProject)
    return {
      signs: [],
      settledBy: `the ARB files, and ${usesEscaping ? 'use-escaping in ' : ''}${flutterProject.file}`,
    };
  if (hasTypedPlaceholders) return { signs: [], settledBy: 'the ARB files, with Dart types for their placeholders' };
  // Other tools write ARB too, in ICU's own grammar.
  const isIcu = texts.some((text) => text.includes('#') && partsIn('flutter', text)?.some(countsWithHash));
  return { signs: [], suggestedBy: isIcu ? undefined : 'the ARB files' };
}

/** Whether a plural has a `#` and never names its count, so that the `#` must be meant for it. */
function countsWithHash(part: Part): boolean {
  if (part.type !== 'plural') return false;
  const within = part.branches.flatMap(({ message }) => allParts(message));
  return (
    within.some((each) => each.type === 'text' && each.value.includes('#')) &&
    !within.some((each) => each.type === 'argument' && each.name === part.name)
  );
}
