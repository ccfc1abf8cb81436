// A message that has a key for each form, as `files_one` and `files_other`, or for each context.
import { PLURAL_CATEGORIES } from '../../../portable/message/intl/plurals.js';
import { SourceMessages } from '../../../portable/message/source-messages.js';
import { isOrdinalKey } from '../../../portable/message/syntax/i18next-forms.js';
import { entriesOfWording, type Wording, wordingIn, wordingOf } from '../row.js';
import { asText, type Box, type Boxed, type Boxes, type BoxSetting } from './box.js';
import { codeCountOf } from './codes.js';
import { countsOfCategories, sourceForForm } from './counts.js';

const CATEGORY_ENDING = /(?<=[._#])(?:zero|one|two|few|many|other)$/;

/** The keys that a full translation has. */
function wantedKeys(message: string, sourceKeys: string[], { syntax, language }: BoxSetting): string[] {
  const isInSource = (key: string): boolean => sourceKeys.includes(key);
  const ofSyntax = syntax.forms?.keysIn(language, message, isInSource);
  const general = sourceKeys.find((key) => CATEGORY_ENDING.exec(key)?.[0] === 'other');
  if (ofSyntax || !general || sourceKeys.length < 2) return ofSyntax ?? sourceKeys;
  // In any other syntax, the program chooses the key by the category of its count.
  const keyOf = (category: string): string => general.replace(CATEGORY_ENDING, category);
  const categories = countsOfCategories(language, 'cardinal');
  return PLURAL_CATEGORIES.filter((each) => categories.has(each) || (each === 'zero' && isInSource(keyOf(each)))).map(
    keyOf,
  );
}

export function keyBoxes({ key: message, source, ...row }: Boxed, setting: BoxSetting): Boxes {
  const { sourceSyntax, sourceLanguage, language } = setting;
  const sources = new Map(entriesOfWording(message, source).map(({ key, value }) => [key, value]));
  const present = new Map(entriesOfWording(message, wordingIn(row)).map(({ key, value }) => [key, value]));
  const messages = new SourceMessages(sourceSyntax, { get: (key) => sources.get(key), language: sourceLanguage }, [
    ...sources.keys(),
  ]);
  const categories = countsOfCategories(language, isOrdinalKey(message) ? 'ordinal' : 'cardinal');
  const general = asText(
    sources.get(messages.belongingOf(`${message}_other`)?.sourceKey ?? '') ?? [...sources.values()].at(-1),
  );

  const keys = new Map<string, string>();
  const boxes = [...new Set([...wantedKeys(message, [...sources.keys()], setting), ...present.keys()])].flatMap(
    (key): Box | [] => {
      const namesake = asText(messages.valueOf(messages.belongingOf(key)?.sourceKey ?? key));
      const ending = key.startsWith(message) ? key.slice(message.length).replace(/^[._#]/, '') : key;
      const form = keys.has(ending) ? key : ending;
      const counts = categories.get(form) ?? (form === 'zero' ? [0] : undefined);
      if (namesake === undefined) return [];
      keys.set(form, key);
      const shown = sourceForForm(namesake, general ?? namesake, counts, (each) => codeCountOf(each, sourceSyntax));
      const isExtra = form === 'zero' && !categories.has(form);
      return { form, source: shown, text: asText(present.get(key)), counts, need: isExtra ? 'optional' : undefined };
    },
  );

  function compose(changed: ReadonlyMap<string, string>): Wording {
    const entries = new Map([...present, ...Array.from(changed, ([form, text]) => [keys.get(form)!, text] as const)]);
    for (const [form, text] of changed) if (!text) entries.delete(keys.get(form)!);
    return wordingOf(
      message,
      Array.from(entries, ([key, value]) => ({ key, value })),
    )!;
  }
  return { boxes, compose };
}
