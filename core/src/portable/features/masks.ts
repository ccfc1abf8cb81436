// The replacements of terms.
import { unmaskedValue } from '../bundle/unmask.js';
import { features } from '../message/features.js';
import { unmasked, unmaskedTree } from '../message/masks.js';

features.masks = { offValue: unmaskedValue, offTree: unmaskedTree, offText: unmasked };

export {};
