// The default syntax, which covers Java's MessageFormat and ICU's in one.
import { javaGrammar } from './java-grammar.js';
import type { Syntax } from './syntax.js';
import { withTypedArguments } from './typed-arguments.js';

/** A `choice`, or a number or date pattern. FormatJS has neither. */
const JAVA_ONLY = /\{\s*\w+\s*,\s*(choice\s*,|number\s*,\s*[#0]|(date|time)\s*,\s*(yy|dd|MM|HH))/;

export const java: Syntax = {
  ...javaGrammar,
  name: 'java',
  title: "Java's and ICU's",

  placeholder: (name) => `{${name}}`,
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
};

/** The default syntax with `compat: 'jdk'`. */
export const jdk: Syntax = { ...java, ...javaGrammar.inJdk };
