// The tags of rich text.
import { balanced, compileTags, piecesWithTags } from '../message/compile/rich-tags.js';
import { features } from '../message/features.js';

features.tags = { compile: compileTags, balanced, piecesOf: piecesWithTags };

export {};
