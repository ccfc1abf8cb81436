// Every dependency loads on first use, through a plain `require`: that keeps it off the start-up path, bundlers and
// file tracers can follow it, and it is the only way that works under Yarn PnP on Node 20.
// The build copies some of them into dist/vendor; rolldown.config.mjs says which, and why.
import type * as LocaleMatcher from '@formatjs/intl-localematcher' with { 'resolution-mode': 'import' };
import type * as ParseXml from '@rgrove/parse-xml';
import type * as Jsonc from 'jsonc-parser';
import type Negotiator from 'negotiator';
import type * as Pofile from 'pofile-ts';
import type * as PropertiesFile from 'properties-file';
import type * as PropertiesParser from 'properties-file/parser';
import type * as Yaml from 'yaml';
import { LocalepackError } from './errors.js';

export const jsonc = (): typeof Jsonc => require('jsonc-parser');
export const localeMatcher = (): typeof LocaleMatcher => require('@formatjs/intl-localematcher');
export const negotiator = (): typeof Negotiator => require('negotiator');
export const parseXml = (): typeof ParseXml => require('@rgrove/parse-xml');
export const pofile = (): Pick<typeof Pofile, 'createItem' | 'formatKeyword' | 'stringifyItem'> => require('pofile-ts');
export const propertiesFile = (): typeof PropertiesFile => require('properties-file');
export const propertiesParser = (): typeof PropertiesParser => require('properties-file/parser');

type YamlParser = Pick<typeof Yaml, 'Composer' | 'isAlias' | 'isMap' | 'isScalar' | 'Lexer' | 'Parser'>;

/** A bundler plugin puts an empty module in the place of this one, unless the project needs it. */
export function yamlParser(): YamlParser {
  const loaded: YamlParser | { Parser?: undefined } = require('yaml');
  if (loaded.Parser) return loaded;
  throw new LocalepackError(
    'MISSING_FORMAT',
    "This program was bundled without the YAML parser. Convert the file to JSON, or bundle the program with formats: ['yaml'] among the options of localepack's plugin",
  );
}
