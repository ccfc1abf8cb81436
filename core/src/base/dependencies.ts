// Every dependency loads on first use, and through `require`: that keeps them off the start-up path,
// and it is the only way that works under Yarn PnP on Node 20.
import type * as ParseXml from '@rgrove/parse-xml';
import type * as Glob from 'glob';
import type * as Jsonc from 'jsonc-parser';
import type Negotiator from 'negotiator';
import type * as PropertiesFile from 'properties-file';
import type * as PropertiesParser from 'properties-file/parser';
import type * as Tsyringe from 'tsyringe';

type Match = (requested: string[], available: string[], otherwise: string) => string;

export const glob = (): typeof Glob => require('glob');
export const jsonc = (): typeof Jsonc => require('jsonc-parser');
export const negotiator = (): typeof Negotiator => require('negotiator');
export const parseXml = (): typeof ParseXml => require('@rgrove/parse-xml');
export const propertiesFile = (): typeof PropertiesFile => require('properties-file');
export const propertiesParser = (): typeof PropertiesParser => require('properties-file/parser');
export const reflectMetadata = (): unknown => require('reflect-metadata');
export const tsyringe = (): typeof Tsyringe => (reflectMetadata(), require('tsyringe'));

/** The matcher is an ES module only, so the build writes a CommonJS copy of it beside the library. */
export const localeMatcher = (): { match: Match } => require('./locale-matcher.cjs');
