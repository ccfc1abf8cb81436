import type { Syntax, SyntaxName } from '../../portable/message/syntax/syntax.js';
import { FALLBACK_SYNTAX, SYNTAXES, syntaxOf } from '../../portable/message/syntax/table.js';
import { count, excerpt } from '../output/wording.js';
import type { Evidence, Sample } from './sample.js';
import { SIGNS } from './signs.js';
import { trialOf } from './trial.js';
import { leavesPlaceholder } from './unfilled.js';

export interface SyntaxChoice {
  syntax: SyntaxName;
  /** What the choice went by, in words that follow "going by". It is `undefined` if there was nothing to go by. */
  evidence: string | undefined;
  /** What the user should know of the choice. */
  notes: string[];
}

interface Candidate extends Evidence {
  syntax: Syntax;
  /** The dependency that reads this syntax. */
  library: string | undefined;
  /** The texts that it accounts for: its signs, and the plain `{name}` if it has that. */
  texts: string[];
}

/** `{name}` or `{0}`, but not `{{name}}`, `%{name}` or `${name}`. */
const PLAIN_ARGUMENT = /(?<![{%$#])\{\s*\w+\s*\}(?!\})/;

/**
 * Chooses the syntax of a project. The kind of its files comes first, and then its dependencies, but each gives way to
 * text that is clearly in another syntax.
 */
export function chooseSyntax(sample: Sample, dependencies: string[]): SyntaxChoice {
  const answers = Object.values(SYNTAXES).map((syntax) => ({ syntax, ...SIGNS[syntax.name].detect(sample) }));
  const settled = answers.find(({ settledBy }) => settledBy);
  if (settled) return { syntax: settled.syntax.name, evidence: settled.settledBy, notes: [] };

  const signs = new Set(answers.flatMap((answer) => answer.signs));
  const plain = sample.texts.filter((text) => !signs.has(text) && PLAIN_ARGUMENT.test(text));
  const candidates = answers
    .map((answer): Candidate => ({
      ...answer,
      library: dependencies.find((name) => SIGNS[answer.syntax.name].libraries?.test(name)),
      texts: answer.syntax.placeholder('name') === '{name}' ? [...answer.signs, ...plain] : answer.signs,
    }))
    .sort((a, b) => b.texts.length - a.texts.length || b.signs.length - a.signs.length);
  const byText = candidates.find(({ syntax, signs: own }) => own.length || syntax.name === FALLBACK_SYNTAX)!;

  const presumed = [
    ...candidates.filter(({ suggestedBy }) => suggestedBy),
    ...candidates.filter(({ library }) => library),
  ];
  const upheld = presumed.find((candidate) => !isContradicted(candidate, byText, sample));
  const chosen = upheld ?? byText;
  const better = upheld ? undefined : betterThan(chosen, candidates, sample);
  if (better) return better;
  const reasons = [chosen.suggestedBy, chosen.library && dependencyReason(chosen.library), signReason(chosen.signs)];
  const evidence = reasons.filter(Boolean).join(', and ') || undefined;
  const overruled = upheld ? undefined : presumed.find(({ library }) => library);
  return {
    syntax: chosen.syntax.name,
    evidence,
    notes: [
      ...(overruled
        ? [
            `package.json has ${overruled.library}, but the text is not in its syntax. If it should be, pass --syntax ${overruled.syntax.name}.`,
          ]
        : []),
      ...(evidence ? [] : [doubtAbout(plain)]),
    ],
  };
}

/** A syntax that has signs gives way only if it fails on this share of the texts, since one odd text proves little. */
const FAILING_SHARE = 0.2;

/** Tries every syntax on the text, and gives one that reads clearly more of it than the one that the signs suggest. */
function betterThan(chosen: Candidate, candidates: Candidate[], sample: Sample): SyntaxChoice | undefined {
  const { misfits, tried } = trialOf(chosen.syntax, sample);
  if (misfits.length <= (chosen.signs.length ? Math.max(tried * FAILING_SHARE, chosen.signs.length) : 0))
    return undefined;
  // The plain syntax has no signs. It is tried unless it would print a plural, or a conversion, as it is written.
  const hasOwnGrammar = chosen.signs.some((text) => leavesPlaceholder(text, syntaxOf('plain')));
  const [best] = candidates
    .filter(
      ({ syntax, signs }) => syntax !== chosen.syntax && (signs.length || (syntax.name === 'plain' && !hasOwnGrammar)),
    )
    .map(({ syntax }) => ({ syntax, trial: trialOf(syntax, sample) }))
    .sort((a, b) => a.trial.misfits.length - b.trial.misfits.length);
  if (!best || best.trial.misfits.length * 2 > misfits.length) return undefined;
  const mended = misfits.filter((text) => !best.trial.misfits.includes(text));
  const evidence = `${signReason(mended)}, which "${chosen.syntax.name}" would misread`;
  return { syntax: best.syntax.name, evidence, notes: [] };
}

/** The syntax for a project that has no text yet, if its dependencies point to exactly one. */
export function syntaxOfDependencies(dependencies: string[]): SyntaxChoice | undefined {
  const found = Object.values(SYNTAXES).flatMap(({ name }) => {
    const library = dependencies.find((each) => SIGNS[name].libraries?.test(each));
    return library ? { syntax: name, evidence: dependencyReason(library), notes: [] } : [];
  });
  return found.length === 1 ? found[0] : undefined;
}

/** Whether a rival accounts for more texts, and the candidate would leave more of those unfilled than it has signs. */
function isContradicted(candidate: Candidate, rival: Candidate, { partsIn }: Sample): boolean {
  if (rival.texts.length <= candidate.texts.length) return false;
  const isFilled = (text: string): boolean =>
    Boolean(partsIn(candidate.syntax.name, text)?.some(({ type }) => type !== 'text'));
  return rival.texts.filter((text) => !isFilled(text)).length > candidate.signs.length;
}

const dependencyReason = (library: string): string => `${library} in package.json`;

function signReason(signs: string[]): string | undefined {
  if (!signs.length) return undefined;
  const shortest = excerpt(signs.reduce((best, sign) => (sign.length < best.length ? sign : best)));
  return signs.length > 1 ? `${shortest} and ${count(signs.length - 1, 'other')} like it` : shortest;
}

function doubtAbout([example]: string[]): string {
  const seen = example
    ? `Several syntaxes have placeholders such as ${PLAIN_ARGUMENT.exec(example)![0]}`
    : 'The text has no placeholder of a known syntax';
  return `Could not tell the syntax. ${seen}, and no dependency settles it. "${syntaxOf(FALLBACK_SYNTAX).name}" is assumed; name another with --syntax.`;
}
