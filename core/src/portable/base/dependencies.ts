// Every dependency loads on first use, through a plain `require`: that keeps it off the start-up path, bundlers and
// file tracers can follow it, and it is the only way that works under Yarn PnP on Node 20.
// The build copies some of them into dist/vendor; rolldown.config.mjs says which, and why.
import type * as ParseXml from '@rgrove/parse-xml';
import type * as Jsonc from 'jsonc-parser';
import type * as PropertiesParser from 'properties-file/parser';
import type * as Yaml from 'yaml';

export const jsonc = (): Pick<typeof Jsonc, 'printParseErrorCode' | 'visit'> => require('jsonc-parser');
export const negotiator = (): { preferredLanguages(header: string): string[] } => require('negotiator');
export const parseXml = (): Pick<typeof ParseXml, 'parseXml'> => require('@rgrove/parse-xml');
export const propertiesParser = (): Pick<typeof PropertiesParser, 'Properties'> => require('properties-file/parser');

type YamlParser = Pick<typeof Yaml, 'Composer' | 'isAlias' | 'isMap' | 'isScalar' | 'Lexer' | 'Parser'>;

export const yamlParser = (): YamlParser => require('yaml');
