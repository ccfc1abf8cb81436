// What `toObject` needs where the first layer that has a key is not the one that `format` takes it from.
import { flattened } from '../bundle/flatten.js';
import { features } from '../message/features.js';

export const flatten = (features.flatten = flattened);
