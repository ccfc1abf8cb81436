import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import type { Part } from '../../portable/message/tree.js';

/** What the signs of a syntax are looked for in: a project's source text. */
export interface Sample {
  keys: string[];
  texts: string[];
  /** The translations that have some character of a syntax. */
  translations: string[];
  /** The files are named as a VS Code extension's are. */
  isVsCode: boolean;
  /** The names of the files' formats. */
  formats: string[];
  /** Some file is in a format that Java reads. */
  hasJavaFormat: boolean;
  /** The files are named as Java names them, such as `Messages_fr`. */
  hasJavaNames: boolean;
  /** Some file gives a placeholder a type, as ARB can. */
  hasTypedPlaceholders: boolean;
  flutterProject: FlutterProject | undefined;
  /** Every part of a text as a syntax reads it, or `undefined` if it does not parse there. */
  partsIn(syntax: SyntaxName, text: string): Part[] | undefined;
}

export interface FlutterProject {
  /** The name of the file that marks it as one. */
  file: string;
  usesEscaping: boolean;
}

/** What speaks for a syntax. Each reason is worded to follow "going by". */
export interface Evidence {
  /** The texts and keys that are typical of it. A plain `{name}` is not, since several syntaxes have it. */
  signs: string[];
  /** A reason to choose it unless the text says otherwise. */
  suggestedBy?: string | undefined;
  /** A reason to choose it whatever the text is. */
  settledBy?: string | undefined;
}
