import type { LocalepackError } from '../../../portable/base/errors.js';

export interface Finding {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** The text does not parse, although its source does. */
  isUnparsable?: boolean;
  /** The arguments, tags or counts that it is about, for a page that says it in words of its own. */
  subjects?: string[];
}

export interface Problem extends Finding {
  file: string;
  line: number;
  key: string | null;
}

export const error = (code: string, message: string): Finding => ({ severity: 'error', code, message });

export const warning = (code: string, message: string): Finding => ({ severity: 'warning', code, message });

export const about = (subjects: string[], finding: Finding): Finding => ({ ...finding, subjects });

/** A finding about a whole file is put on its first line. */
export const at = (finding: Finding, file: string, line = 1, key: string | null = null): Problem => ({
  ...finding,
  file,
  line,
  key,
});

export const fromError = ({ code, reason, file = '', line }: LocalepackError): Problem =>
  at(error(code, reason), file, line);
