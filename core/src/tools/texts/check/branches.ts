import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { groupBy, remembered } from '../../../portable/base/values.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { hasPluralRules, PLURAL_CATEGORIES, pluralSelector } from '../../../portable/message/intl/plurals.js';
import {
  allParts,
  isArgument,
  type Message,
  NO_FORM,
  type Part,
  type Plural,
  type Select,
} from '../../../portable/message/tree.js';
import { checkFormList } from './form-lists.js';
import { type Finding, warning } from './problem.js';

/** Checks the branches of each plural and select, against the source's parts if there are any. */
export function checkBranches(parts: Part[], original: Part[], language: Locale, pluralForms?: string[]): Finding[] {
  if (!parts.some((part) => 'branches' in part)) return [];
  const branching = groupBy(
    original.filter((part) => 'branches' in part),
    ({ name }) => name,
  );
  const sourceKeys = new Map<string, Set<string>>();
  const sourceNeedsForms = new Map<string, boolean>();
  return parts.flatMap((part) => {
    if (!('branches' in part) || part.type === 'choice') return [];
    if (part.type === 'forms') return checkFormList(part, language, pluralForms);
    if (isTwoWay(part)) return [];
    const given = branching.get(part.name) ?? [];
    if (part.type === 'select')
      return checkSelect(
        part,
        remembered(sourceKeys, part.name, () => selectKeysOf(given)),
      );
    return countsByCategory(language, part.type)
      ? checkPlural(
          part,
          language,
          remembered(sourceNeedsForms, part.name, () => needsForms(given)),
        )
      : [];
  });
}

/** y18n has only `one` and `other`, in every language. An object with `other` alone may be no plural at all. */
const isTwoWay = ({ countRule, branches }: Plural | Select): boolean =>
  countRule === 'first number' && /^(=1,)?other$/.test(branches.map(({ key }) => key).join());

const selectKeysOf = (parts: Part[]): Set<string> =>
  new Set(parts.flatMap((part) => (part.type === 'select' ? part.branches.map(({ key }) => key) : [])));

/**
 * Whether a plural needs all of its language's forms. It does not if the source text has only `other`, which says that
 * the wording does not depend on the count.
 */
function needsForms(original: Part[]): boolean {
  const given = original.filter((part): part is Plural => 'offset' in part && 'branches' in part);
  return !given.length || given.some(({ branches }) => branches.length > 1);
}

/** Only the counts from 1 to 200 are tried, since few translators need the forms for fractions or exact millions. */
const COUNTS = 200;

const knownCounts = new BoundedMap<string, Map<string, number[]> | null>(200);

/** The counts in each of a language's categories, or `null` if `Intl` has no rules for the language. */
function countsByCategory(language: Locale, type: Plural['type']): Map<string, number[]> | null {
  return remembered(knownCounts, `${language} ${type}`, () => {
    if (!hasPluralRules(language)) return null;
    const select = pluralSelector(language, type === 'plural' ? 'cardinal' : 'ordinal');
    const counts = Array.from({ length: COUNTS }, (_, index) => index + 1);
    return groupBy(counts, (count) => PLURAL_CATEGORIES[select(count)]!);
  });
}

function checkPlural(
  { type, name, offset, branches, standIns }: Plural,
  language: Locale,
  needsAll: boolean,
): Finding[] {
  const byKey = new Map(branches.map(({ key, message }) => [key, message]));
  const hasOwnBranch = (count: number): boolean =>
    byKey.has(`=${count + offset}`) || Boolean(standIns && count <= 2 && byKey.has(PLURAL_CATEGORIES[count]!));
  /** The least count above `floor` that a category's branch is chosen for. */
  const firstCountOf = (category: string, floor = 0): number | undefined =>
    countsByCategory(language, type)!
      .get(category)
      ?.find((count) => count > floor && !hasOwnBranch(count));

  const findings: Finding[] = [];
  const unknown = [...byKey.keys()].find(
    (key) => key !== NO_FORM && !key.startsWith('=') && !PLURAL_CATEGORIES.includes(key),
  );
  if (unknown)
    findings.push(
      warning('UNKNOWN_BRANCH', `"${unknown}" is never chosen; the categories, such as "one", are not translated`),
    );
  const missing = PLURAL_CATEGORIES.filter((category) => !byKey.has(category) && firstCountOf(category));
  if (needsAll && missing.length && !byKey.has(NO_FORM)) {
    const forms = missing.map((category) => `"${category}" (as for ${firstCountOf(category)})`).join(' and ');
    findings.push(warning('MISSING_PLURAL', `{${name}} lacks ${forms}, which ${language.displayName('en')} needs`));
  }
  const shows = (message: Message): boolean =>
    allParts(message).some((part) => !('branches' in part) && isArgument(part) && part.name === name);
  // In Flutter, `=0`, `=1` and `=2` are only other names for the first three categories.
  for (const category of standIns ? ['zero', 'one', 'two'] : ['one']) {
    const own = PLURAL_CATEGORIES.indexOf(category);
    const another = firstCountOf(category, own);
    if (!another || !byKey.has(category) || shows(byKey.get(category)!) || !shows(byKey.get('other') ?? [])) continue;
    const [branch, advice] = standIns
      ? [`"=${own}" or "${category}"`, `add {${name}} to it`]
      : ['"one"', 'add # to it, or use "=1"'];
    findings.push(
      warning(
        'DROPPED_ARGUMENT',
        `The ${branch} branch does not show the number, but it is also used for ${another}; ${advice}`,
      ),
    );
  }
  return findings;
}

/**
 * A translation may need an extra branch, or do without one. But if it both adds a key and lacks one, the key itself
 * was probably translated, as in `femme` for `female`.
 */
function checkSelect({ name, branches }: Select, given: Set<string>): Finding[] {
  const keys = new Set(branches.map(({ key }) => key));
  const unknown = [...keys].find((key) => !given.has(key));
  if (!unknown || (given.size <= keys.size && [...given].every((key) => keys.has(key)))) return [];
  return [
    warning('UNKNOWN_BRANCH', `{${name}} is never "${unknown}"; keep the source's keys: ${[...given].join(', ')}`),
  ];
}
