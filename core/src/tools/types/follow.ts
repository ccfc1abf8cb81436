import { type TypesOptions, type TypesResult, writeTypes } from './types.js';

/**
 * Writes the declarations while someone edits the text. A fault leaves the last good file, and goes to `warn`.
 * @returns `undefined` after a fault.
 */
export function followText(
  folder: string,
  options: TypesOptions,
  warn: (message: string) => void,
): TypesResult | undefined {
  try {
    return writeTypes(folder, { ...options, waitsForWholeTexts: true });
  } catch (error) {
    warn(`The types stay as they were. ${(error as Error).message}`);
    return undefined;
  }
}
