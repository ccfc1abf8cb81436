// Installs every feature, as each entry point for Node must.
import './portable/features/all.js';
import './portable/features/server.js';

export {};
