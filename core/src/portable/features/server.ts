// What only a server has: the fast paths, the environment's locale, and the means to tell a page which features a serialized bundle needs.
import type {} from '../message/feature-types.js';
import './subclasses.js';
import { featuresOf } from '../bundle/needs.js';
import { serializing } from '../bundle/serialized.js';
import { user } from '../locale/locale.js';
import { languagesOfEnvironment } from '../locale/posix.js';
import { withShortcut } from '../message/compile/shortcuts.js';
import { features } from '../message/features.js';
import { fastIntegers, fastPlurals } from '../message/intl/integers.js';

features.shortcuts = { message: withShortcut, integers: fastIntegers, plurals: fastPlurals };
serializing.featuresOf = featuresOf;

user.languages = languagesOfEnvironment;

export {};
