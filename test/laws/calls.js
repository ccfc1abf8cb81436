// The calls that a program can make, worked out from the keys alone. Nothing here asks the tools what a message is.
import { expect } from 'chai';

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];
const COUNTS = [undefined, 0, 1, 2, 5, 1.5];

const cutsOf = (key) => Array.from(key.matchAll(/_/g), ({ index }) => index);

/** The first fault is in the message, since fast-check shows no difference. */
export const expectNone = (faults) => expect(faults.length, JSON.stringify(faults[0])).to.equal(0);

export function outcomeOf(bundle, { key, values }) {
  try {
    return bundle.format(key, values);
  } catch (error) {
    return `throws ${error.code}`;
  }
}

/**
 * Every call that the source text answers, and those for the plural categories that a program chooses by itself.
 * @param translatedKeys The keys of all the translations. Any ending of one is tried as a context.
 * @param given The arguments that every call passes.
 */
export function callsFor(source, translatedKeys, given = {}) {
  const sourceKeys = [...source.keySet()];
  const contexts = new Map();
  for (const key of new Set([...sourceKeys, ...translatedKeys])) {
    for (const cut of cutsOf(key)) {
      const rest = key.slice(cut + 1);
      const starts = [rest, ...cutsOf(rest).map((end) => rest.slice(0, end))];
      contexts.set(key.slice(0, cut), new Set([...(contexts.get(key.slice(0, cut)) ?? []), ...starts]));
    }
  }
  const names = new Set(
    sourceKeys.flatMap((key) => {
      const items = Array.isArray(source.find(key)) ? source.find(key).map((_, index) => `${key}.${index}`) : [];
      return [key, ...cutsOf(key).map((cut) => key.slice(0, cut)), ...items];
    }),
  );
  const answered = [...names].flatMap((key) => {
    const hasOthers = contexts.has(key);
    return [undefined, ...(contexts.get(key) ?? [])]
      .flatMap((context) =>
        COUNTS.flatMap((count) =>
          (hasOthers && count ? [undefined, true] : [undefined]).map((ordinal) => {
            const values = Object.entries({ ...given, count, context, ordinal }).filter(
              ([, each]) => each !== undefined,
            );
            return { key, values: Object.fromEntries(values) };
          }),
        ),
      )
      .filter((call) => !outcomeOf(source, call).startsWith('throws MISSING_KEY'));
  });
  const chosen = sourceKeys
    .filter((key) => key.endsWith('.other') && source.containsKey(key.replace(/other$/, 'one')))
    .flatMap((key) =>
      CATEGORIES.map((category) => ({ key: key.replace(/other$/, category), values: { ...given, count: 2 } })),
    );
  return [...answered, ...chosen];
}
