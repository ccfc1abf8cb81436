// The known differences from the JDK, which docs/java.md lists. Each excuse recognises its cause without the help of
// localepack's parser, and `share` is the most of the generated cases that it may cover.

/** The text inside each outermost pair of braces, and whether a brace is still open at the end. */
function scan(pattern) {
  const placeholders = [];
  let depth = 0;
  let start;
  for (const { 0: token, index } of pattern.matchAll(/'[^']*'?|[{}]/g)) {
    if (token === '{' && depth++ === 0) start = index + 1;
    if (token === '}' && depth > 0 && --depth === 0) placeholders.push(pattern.slice(start, index));
  }
  return { placeholders, isUnclosed: depth > 0 };
}

const CHOICE = '0,choice,';
const LIMIT = /^[^'#<≤]+[#<≤]/;
const NAME = /^ *a+ *$/;
/** The well-formed placeholders that the generator can put in a branch, apart from names. */
const NUMBERED = /^\d(,number,#\.#)?$/;

/** The branches of a pattern's choices, each with its limit and its quotes. */
const branchesOf = (pattern) =>
  scan(pattern)
    .placeholders.filter((each) => each.startsWith(CHOICE))
    .flatMap((each) => each.slice(CHOICE.length).match(/('[^']*'|[^'|])+/g));

/** Java takes the quotes off a branch, and then reads it as a pattern. */
const scanBranch = (branch) => scan(branch.replace(/''?/g, (quotes) => quotes.slice(1)));

function isBroken(branch) {
  const { placeholders, isUnclosed } = scanBranch(branch);
  return !LIMIT.test(branch) || isUnclosed || placeholders.some((each) => !NUMBERED.test(each) && !NAME.test(each));
}

export const unclosedBrace = {
  cause: 'The JDK drops the rest of a pattern after some unclosed braces',
  share: 0.04,
  covers: ({ each: [, pattern], code }) => code === 'MESSAGE_SYNTAX' && scan(pattern).isUnclosed,
};

export const brokenBranch = {
  cause: 'The JDK reads a branch only when it is chosen, and drops a last one that has no limit',
  share: 0.04,
  covers: ({ each: [, pattern], code }) => code === 'MESSAGE_SYNTAX' && branchesOf(pattern).some(isBroken),
};

export const namedArgument = {
  cause: 'The JDK rejects {a}, which is a named argument here',
  share: 0.003,
  covers({ each: [, pattern], ours, jdk }) {
    const placeholders = [scan(pattern), ...branchesOf(pattern).map(scanBranch)].flatMap((each) => each.placeholders);
    return jdk === 'throws' && placeholders.some((each) => NAME.test(each)) && /\{a+\}/.test(ours);
  },
};

const MANTISSA = /[\d.,]+(?=E)/;

/** Whether two texts are the same, except that the JDK's mantissa ends in the odd digit after our even one. */
function isOneDigitUp(ours, jdk) {
  const [ourDigits, jdkDigits] = [ours, jdk].map((text) => MANTISSA.exec(text)?.[0].replace(/\D/g, ''));
  if (!ourDigits || !jdkDigits || ours.replace(MANTISSA, '') !== jdk.replace(MANTISSA, '')) return false;
  const even = BigInt(ourDigits.padEnd(jdkDigits.length, '0'));
  return even % 2n === 0n && BigInt(jdkDigits) === even + 1n;
}

export const wholeTie = {
  cause: 'With an exponent, the JDK rounds a whole number that ends in 5 up, where it should round to even',
  share: 0.005,
  covers({ each: [, pattern, [value]], ours, jdk }) {
    const scale = pattern.includes('%') ? 100 : pattern.includes('‰') ? 1000 : 1;
    return pattern.includes('E0') && /^-?\d*50*$/.test(value * scale) && isOneDigitUp(ours, jdk);
  },
};
