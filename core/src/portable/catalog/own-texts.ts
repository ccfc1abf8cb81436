// The classes that take texts from the program, which no build has seen. A page that imports one of them gets this
// module, and with it the default syntax. Only patterns and skeletons stay apart, in `localepack/styles`.
import '../features/choice.js';
import '../features/currencies.js';
import '../features/dates.js';
import '../features/gaps.js';
import '../features/java.js';
import '../features/lists.js';
import '../features/numbers.js';
import '../features/subclasses.js';
import '../features/tags.js';
import { ListResourceBundle as List } from '../bundle/list-resource-bundle.js';
import { ResourceBundle as Bundle } from '../bundle/resource-bundle.js';
import { MessageFormat as Format } from '../message/message-format.js';

// These are constants, because a bundler would lead a re-export past this module.
export const ListResourceBundle = List;
export const ResourceBundle = Bundle;
export const MessageFormat = Format;
