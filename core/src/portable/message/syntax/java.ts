// The default syntax, which covers Java's MessageFormat and ICU's in one.
import { withTypedArguments } from './typed-arguments.js';
import { parseDateStyle, parseNumberStyle } from '../styles/styles.js';
import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { quoteSpecial, readApostrophe } from './quotes.js';
import type { Syntax } from './syntax.js';

/** A `choice`, or a number or date pattern. FormatJS has neither. */
const JAVA_ONLY = /\{\s*\w+\s*,\s*(choice\s*,|number\s*,\s*[#0]|(date|time)\s*,\s*(yy|dd|MM|HH))/;

const RULES: IcuRules = {
  readApostrophe: (pattern, at, special) => readApostrophe(pattern, at, special, false),
  number: ({ written }, fail, styles) => ({ written, style: parseNumberStyle(written, fail, styles) }),
  date: (type, { written }, fail, styles) => ({ written, style: parseDateStyle(type, written, fail, styles) }),
  pluralKeys: /^(zero|one|two|few|many|other|=-?\d+(\.\d+)?)$/,
  countReachesSelect: true,
};

const JDK_RULES: IcuRules = {
  ...RULES,
  readApostrophe: (pattern, at, special) => readApostrophe(pattern, at, special, true),
  readsChoicesTwice: true,
};

export const java: Syntax = {
  name: 'java',
  title: "Java's and ICU's",
  parse: (text, context) => parseIcu(text, RULES, context?.styles),
  placeholder: (name) => `{${name}}`,
  literal: (text) => quoteSpecial(text, /[{}#|](?:['{}#|]*[{}#|])?/g),
  detect(sample) {
    const { hasJavaNames, hasJavaFormat, texts } = sample;
    const own = texts.filter((text) => JAVA_ONLY.test(text));
    return {
      // It reads ICU's arguments too, so one sign of its own is enough to claim those.
      signs: own.length ? [...new Set([...own, ...withTypedArguments(sample, 'java')])] : [],
      settledBy: hasJavaNames && hasJavaFormat ? "Java's file names and formats" : undefined,
      suggestedBy: hasJavaNames || hasJavaFormat ? `Java's file ${hasJavaNames ? 'names' : 'formats'}` : undefined,
    };
  },
  quotes: 'before syntax',
};

/** The default syntax with `compat: 'jdk'`. */
export const jdk: Syntax = {
  ...java,
  parse: (text, context) => parseIcu(text, JDK_RULES, context?.styles),
  quotes: 'everywhere',
};
