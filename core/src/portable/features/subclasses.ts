// Bundles that a program makes itself.
import { ownLayers } from '../bundle/own-layers.js';
import { subclasses } from '../bundle/resource-bundle.js';

subclasses.layersOf = ownLayers;

export {};
