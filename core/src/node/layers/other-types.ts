// A translation of another type than its source gives way to the next layer, as a list does where the source is a text.
import { LocalepackError } from '../../portable/base/errors.js';
import { once } from '../../portable/base/values.js';
import { hasOtherType } from '../../portable/bundle/lists.js';
import { viewOf } from '../../portable/bundle/views.js';
import { grammarOf, valueOfMessage } from '../../portable/message/syntax/parse.js';
import type { Owner } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import { type Filter, sourceTableOf } from './source.js';

/** The source is parsed only if some value could differ from it, which keeps a program's start short. */
export function typeFilterFor(
  { consumer }: Owner,
  content: Content,
  sources: Content[],
  warnings: Warnings,
): Filter | undefined {
  const mayWantLists = sources.some((each) => each.mayHaveLists);
  if (content.hasOnlyTexts && !mayWantLists) return undefined;
  const { syntax, rootLocale: language } = consumer.manifest;
  const source = once(() => sourceTableOf(sources));
  const originalOf = (key: string): unknown =>
    valueOfMessage(grammarOf(syntax), { get: (each) => source()?.get(each), language }, key);

  return {
    id: String(sources.map(({ id }) => id)),
    apply: (table) =>
      viewOf(table, (key) => {
        const value = table.get(key);
        const isSafe = value === undefined || (typeof value === 'string' && !mayWantLists);
        if (isSafe || !hasOtherType(value, originalOf(key))) return value;
        const type = Array.isArray(originalOf(key)) ? 'an array' : 'a string';
        const reason = `The value of "${key}" is not ${type}, as the source's is, so the next layer's is used`;
        const place = { package: content.owner, file: content.file, line: table.line?.(key), key };
        return void warnings.warn(new LocalepackError('WRONG_TYPE', reason, place));
      }),
  };
}
