// Installs every feature, as each entry point for Node must.
import './portable/features/all.js';
import './portable/features/server.js';
import { installOnFirstUse } from './node/loader/features.js';

installOnFirstUse();

export {};
