import type { PropertiesNode } from 'properties-file/parser';
import { propertiesParser } from '../../base/dependencies.js';

/** The entries, comments and blank lines of a file. The build keeps none of the parser's methods. */
export const nodesOf = (text: string): readonly PropertiesNode[] => new (propertiesParser().Properties)(text).nodes;
