// A spreadsheet runs `=SUM(1)` and turns `007` into 7. So such a text leaves with an apostrophe before it.

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NUMBER = /^[\s($€£¥]*[.,]?\d[\d\s.,:/'’+-]*(?:e[+-]?\d+|T[\d:]+Z?|\s*[ap]m)?[\s%)$€£¥]*$/i;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?';
const DATE = new RegExp(`^\\s*(?:\\d+[\\s./-]*${MONTH}[\\d\\s,./-]*|${MONTH}[\\s./-]*\\d[\\d\\s,./-]*)$`, 'i');
const ERROR = /^(?:#[\p{Lu}/\d ]+[!?]|#N\/?[AVD]|Err:\d{3})$/u;

/** What spreadsheets call true and false, in the languages that they are sold in most. */
const TRUTH_VALUES = new Set(
  `TRUE FALSE WAHR FALSCH VRAI FAUX VERDADERO FALSO VERDADEIRO VERO WAAR ONWAAR PRAWDA FAŁSZ ИСТИНА ЛОЖЬ ІСТИНА ХИБНІСТЬ SANT FALSKT
  SAND FALSK SANN USANN TOSI EPÄTOSI PRAVDA NEPRAVDA IGAZ HAMIS DOĞRU YANLIŞ CERT FALS`.split(/\s+/),
);

const isValue = (text: string): boolean =>
  text.length < 60 &&
  (NUMBER.test(text) || DATE.test(text) || ERROR.test(text) || TRUTH_VALUES.has(text.trim().toUpperCase()));

/** Whether a spreadsheet may take a text for something else. It may also swallow an apostrophe at the start. */
export const needsGuard = (text: string): boolean => text.startsWith("'") || FORMULA.test(text) || isValue(text);

export const guarded = (text: string): string => (needsGuard(text) ? `'${text}` : text);

/** Only an apostrophe that could be a guard goes, so `'s avonds` may be typed as it is. */
export const unguarded = (cell: string): string =>
  cell.startsWith("'") && needsGuard(cell.slice(1)) ? cell.slice(1) : cell;

/**
 * Whether a cell with no guard looks like what a spreadsheet has made of a text.
 * @param originals The source text, and the translation if there is one.
 */
export function looksConverted(cell: string, originals: string[]): boolean {
  if (originals.includes(cell)) return false;
  if (ERROR.test(cell)) return true;
  if (TRUTH_VALUES.has(cell)) return originals[0] !== originals[0]!.toUpperCase() || originals.some(isValue);
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  const atRisk = originals.filter((text) => FORMULA.test(text) || isValue(text));
  // A translator may well write 1.000 for 1,000.
  return (
    isValue(cell.replace(/^[-+]/, '')) &&
    /\d/.test(cell) &&
    atRisk.length > 0 &&
    !atRisk.some((text) => !FORMULA.test(text) && digitsOf(text) === digitsOf(cell)) &&
    !atRisk.some((text) => text.replace(/\s/g, '') === cell.replace(/\s/g, ''))
  );
}
