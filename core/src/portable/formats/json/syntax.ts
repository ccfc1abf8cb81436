import { jsonc } from '../../base/dependencies.js';
import { type ErrorCode, LocalepackError } from '../../base/errors.js';
import { lineAt } from '../decode.js';

/** Like `JSON.parse`, but its error always names the line. */
export function parseJson(text: string, code: ErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (!text.trim()) throw new LocalepackError(code, 'Not valid JSON: the file is empty', { line: 1, cause });
    let fault: { offset: number; name: string } | undefined;
    try {
      jsonc().visit(
        text,
        { onError: (error, offset) => (fault ??= { offset, name: jsonc().printParseErrorCode(error) }) },
        { disallowComments: true },
      );
    } catch {
      // The text is nested too deeply for the second parser, so there is no line to name.
    }
    const what = fault?.name.replace(/\B[A-Z]/g, ' $&').toLowerCase() ?? (cause as Error).message;
    const hint = /\/[/*]/.test(text.substr(fault?.offset ?? 0, 2)) ? ' (JSON has no comments)' : '';
    const comma =
      fault && /^[\]}]/.test(text.slice(fault.offset)) && text.slice(0, fault.offset).trimEnd().endsWith(',');
    throw new LocalepackError(code, `Not valid JSON: ${comma ? 'a comma before the closing bracket' : what + hint}`, {
      line: fault && lineAt(text, fault.offset),
      cause,
    });
  }
}

/** The line of the value at `path`, or of the nearest value around it. */
export function lineOfPath(text: string, path: readonly (string | number)[]): number {
  let nearest = { depth: -1, offset: 0 };
  function onValue(offset: number, place: (string | number)[]): void {
    const leadsThere = place.every((step, index) => step === path[index]);
    if (leadsThere && place.length > nearest.depth) nearest = { depth: place.length, offset };
  }
  jsonc().visit(text, {
    onObjectBegin: (offset, _length, _line, _column, place) => onValue(offset, place()),
    onArrayBegin: (offset, _length, _line, _column, place) => onValue(offset, place()),
    onLiteralValue: (_value, offset, _length, _line, _column, place) => onValue(offset, place()),
  });
  return lineAt(text, nearest.offset);
}
