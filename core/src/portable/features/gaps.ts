// Lists that are translated in part.
import { completed } from '../bundle/lists.js';
import { features } from '../message/features.js';

features.gaps = completed;

export {};
