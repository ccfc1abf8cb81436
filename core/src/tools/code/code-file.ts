import type { File } from '@babel/types';
import { type Dialect, parseCode, type ParseFault } from './parse.js';

/** What has been read of one file. */
export interface CodeFile {
  file: string;
  /** The whole of a module, or the scripts of a component. */
  scripts: File[];
  /** The expressions in a component's markup, each as a statement. */
  expressions: File[];
  /** The names that the markup declares, as `v-for` does. They may hide a script's. */
  locals: Set<string>;
  /** The plain attributes and the text of the markup. */
  texts: string[];
  /** What could not be parsed, and so is only searched for quoted words. */
  unparsed: string[];
  /** Why a module or a script did not parse. */
  faults: ParseFault[];
}

export const emptyCodeFile = (file: string): CodeFile => ({
  file,
  scripts: [],
  expressions: [],
  locals: new Set(),
  texts: [],
  unparsed: [],
  faults: [],
});

export function addScript(into: CodeFile, code: string, dialect: Dialect, line?: number): void {
  const result = parseCode(code, dialect, line);
  if ('tree' in result) return void into.scripts.push(result.tree);
  into.unparsed.push(code);
  into.faults.push(result.fault);
}
