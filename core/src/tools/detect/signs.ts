// How `init` knows each syntax. It is apart from the syntaxes themselves, which every program carries.
import { i18nextForms } from '../../portable/message/syntax/i18next-forms.js';
import { i18next } from '../../portable/message/syntax/i18next.js';
import { messageKeyOf } from '../../portable/message/syntax/messages.js';
import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import { allParts, type Part } from '../../portable/message/tree.js';
import { looksLikePlural } from '../texts/check/bars.js';
import type { Evidence, Sample } from './sample.js';

export interface Signs {
  /** What `init` calls the syntax. */
  title: string;
  /** Matches the names of the npm packages that read it. */
  libraries?: RegExp;
  /** What speaks for it in a project's source text. */
  detect(sample: Sample): Evidence;
}

export const SIGNS: Readonly<Record<SyntaxName, Signs>> = {
  java: {
    title: "Java's and ICU's",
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
  },
  formatjs: {
    title: 'ICU, as FormatJS prints it',
    libraries:
      /^((react|next|use|ember|gatsby-plugin|vue)-intl|(intl-)?messageformat|i18next-icu|svelte-i18n|@(formatjs\/(intl|cli)|lingui\/\w+|messageformat\/core))$/,
    detect: (sample) => ({ signs: withTypedArguments(sample, 'formatjs') }),
  },
  i18next: {
    title: "i18next's",
    libraries: /^((react-|next-|remix-|angular-|astro-)?i18next|i18next-vue)$/,
    detect(sample) {
      const { keys, texts, partsIn } = sample;
      const signs = texts.filter(
        (text) => text.includes('$t(') || (DOUBLE_BRACES.test(text) && !partsIn('formatjs', text)),
      );
      const isInIcu = (text: string): boolean =>
        Boolean(partsIn('formatjs', text)?.some(({ type }) => type !== 'text'));
      const isPlural = (key: string): boolean => i18nextForms.generalKeysOf(messageKeyOf(i18next, key)).includes(key);
      // A key such as `step_other` may be just two words, so it counts only where no text points elsewhere.
      const isUnclaimed = !signs.length && !texts.some((text) => isInIcu(text) || /%[({sd]/.test(text));
      const hasObjectsOfForms = SIGNS['i18n-js'].detect(sample).signs.some((text) => DOUBLE_BRACES.test(text));
      if (hasObjectsOfForms && !texts.some((text) => text.includes('$t('))) return { signs: [] };
      return { signs: isUnclaimed ? keys.filter(isPlural) : signs };
    },
  },
  'i18n-js': {
    title: "Rails's, as i18n-js reads it",
    libraries: /^i18n-js$/,
    detect({ keys, texts }) {
      const isPlural = (key: string): boolean => key.endsWith('.one') && keys.includes(key.replace(/one$/, 'other'));
      // i18next has double braces too, but no objects of plural forms.
      const sharesBraces = keys.some(isPlural) && !keys.some((key) => /_(other|plural)$/.test(key));
      return {
        signs: texts.filter((text) => /%\{\w+\}/.test(text) || (sharesBraces && DOUBLE_BRACES.test(text))),
      };
    },
  },
  plain: {
    title: 'Only {name} and {0}',
    libraries: /^(@vscode\/l10n(-dev)?|vscode-nls)$/,
    detect: ({ isVsCode }) => ({ signs: [], settledBy: isVsCode ? "VS Code's file names" : undefined }),
  },
  'vue-i18n': {
    title: "vue-i18n's",
    libraries:
      /^((petite-)?vue-i18n|nuxt-i18n(-micro)?|@nuxtjs\/i18n|@intlify\/(core|(unplugin|vite-plugin)-vue-i18n))$/,
    detect: ({ texts, partsIn }) => ({
      signs: texts.filter((text) => (LINK_OR_LITERAL.test(text) || looksLikePlural(text)) && partsIn('vue-i18n', text)),
    }),
  },
  printf: {
    title: "printf's",
    libraries: /^(y18n|sprintf-js|node-gettext|gettext\.js|jed|@wordpress\/i18n)$/,
    detect({ texts, partsIn }) {
      const hasConversion = (text: string): boolean =>
        SURELY_PRINTF.test(text) &&
        !BETWEEN_PERCENT_SIGNS.test(text) &&
        Boolean(partsIn('printf', text)?.some(({ type }) => type === 'printf'));
      return { signs: texts.filter(hasConversion) };
    },
  },
  flutter: { title: "Flutter's", detect: (sample) => evidenceOfFlutter(sample, false) },
  'flutter-escaping': { title: "Flutter's, with use-escaping", detect: (sample) => evidenceOfFlutter(sample, true) },
};

/** A `choice`, or a number or date pattern. FormatJS has neither. */
const JAVA_ONLY = /\{\s*\w+\s*,\s*(choice\s*,|number\s*,\s*[#0]|(date|time)\s*,\s*(yy|dd|MM|HH))/;

const DOUBLE_BRACES = /\{\{[^{}]+\}\}/;

/** A conversion that neither a date format, such as `%d.%m.%Y`, nor a URL's `%2F` would pass for. */
const SURELY_PRINTF = /%(\([^()%]+\)[-+#0\d.]*[a-z]|\d\$|s|[lz]+[diu]|\.\d+f|<PRI|[diu](?![-./ ]?%[a-zA-Z])|[1-9]\b)/;

/** Symfony's `%user%`, which only starts like a conversion. */
const BETWEEN_PERCENT_SIGNS = /%[a-z_]\w{2,}%(?![\w%])/i;

const LINK_OR_LITERAL = /@(\.\w+)?:[\w{]|\{'.'\}/;

/** The texts in which an argument has a type, as in `{n, plural, …}`. */
const withTypedArguments = ({ texts, partsIn }: Sample, syntax: SyntaxName): string[] =>
  texts.filter(
    (text) => text.includes(',') && partsIn(syntax, text)?.some(({ type }) => type !== 'text' && type !== 'argument'),
  );

function evidenceOfFlutter(sample: Sample, usesEscaping: boolean): Evidence {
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
