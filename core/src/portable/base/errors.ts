import { unicodeEscape } from './escapes.js';

/** The stable `code` of every error and warning. */
export type ErrorCode =
  | 'ASYNC_REQUIRED'
  | 'BAD_ENCODING'
  | 'DUPLICATE_FILE'
  | 'INVALID_ARGUMENT'
  | 'INVALID_LOCALE'
  | 'INVALID_MANIFEST'
  | 'LIMIT_EXCEEDED'
  | 'LINK_CYCLE'
  | 'LOAD_FAILED'
  | 'MALFORMED_FILE'
  | 'MESSAGE_ARGUMENT'
  | 'MESSAGE_SYNTAX'
  | 'MISSING_BUNDLE'
  | 'MISSING_FORMAT'
  | 'MISSING_KEY'
  | 'MISSING_LOCALE'
  | 'NOT_COMPILABLE'
  | 'OUTSIDE_RESOURCES'
  | 'PROVIDER_FAILED'
  | 'PROVIDER_TIMEOUT'
  | 'STALE_TRANSLATION'
  | 'UNDECLARED_BRANDING'
  | 'UNKNOWN_APPLICATION'
  | 'UNKNOWN_LINK'
  | 'UNREADABLE_FILE'
  | 'UNSUPPORTED_RUNTIME'
  | 'UNWRITABLE_FILE'
  | 'WRONG_TYPE';

/** Where a fault lies, as far as that is known. */
export interface Place {
  package?: string;
  file?: string;
  line?: number;
  key?: string;
  baseName?: string;
  position?: number;
  cause?: unknown;
}

/** Every error that localepack throws or passes to `onWarning`. */
export class LocalepackError extends Error {
  override name = 'LocalepackError';
  declare readonly code: ErrorCode;
  /** The message without the package, file and line. */
  declare readonly reason: string;
  declare readonly package?: string;
  declare readonly file?: string;
  declare readonly line?: number;
  declare readonly key?: string;

  constructor(code: ErrorCode, reason: string, place: Place = {}) {
    // A pack's text and its names end up in messages, and must not be able to steer a terminal.
    super(withoutControls([place.package, describeFile(place), reason].filter(Boolean).join(': ')));
    Object.assign(this, place);
    this.code = code;
    // `reason` is not enumerable, because a logged error would otherwise say everything twice.
    Object.defineProperty(this, 'reason', { value: withoutControls(reason) });
  }
}

// eslint-disable-next-line no-control-regex
const withoutControls = (text: string): string => text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, unicodeEscape);

function describeFile({ file, line }: Place): string | undefined {
  if (!line) return file;
  return file ? `${file}:${line}` : `line ${line}`;
}

/** No bundle (`MISSING_BUNDLE`) or no such key (`MISSING_KEY`). */
export class MissingResourceError extends LocalepackError {
  override name = 'MissingResourceError';
  declare readonly baseName: string;
}

/** A message pattern that does not parse. */
export class MessageSyntaxError extends LocalepackError {
  override name = 'MessageSyntaxError';
  /** The offset of the fault in the pattern, from 0. */
  declare readonly position: number;
}

/**
 * Turns anything thrown into a `LocalepackError` with a place. An error from localepack, including another installed
 * copy of it, keeps its own code. Any other error gets `code`.
 */
export function located(thrown: unknown, code: ErrorCode, place: Place, prefix = ''): LocalepackError {
  const error = Object(thrown) as Partial<LocalepackError>;
  if (!error.code || typeof error.reason !== 'string') {
    return new LocalepackError(code, prefix + (error.message ?? String(thrown)), { ...place, cause: thrown });
  }
  const { file = place.file, line = place.line, cause } = error;
  const Kind = error instanceof MessageSyntaxError ? MessageSyntaxError : LocalepackError;
  return new Kind(error.code, prefix + error.reason, { ...error, ...place, file, line, cause });
}
