import { LocalepackError } from 'localepack';

export function storable<Text extends string | undefined>(text: Text): Text {
  if (text === undefined || !/\0|\p{Surrogate}/u.test(text)) return text;
  throw new LocalepackError('INVALID_ARGUMENT', 'PostgreSQL cannot store a NUL character, or half of a surrogate pair');
}
