// Node's own modules are asked for and never imported. The library is CommonJS, and in an ES bundle, which has no
// `require`, that is the only way to reach them.
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const url = process.getBuiltinModule('node:url');
export const Module = process.getBuiltinModule('node:module');

// Jest's jsdom environment hides these globals, or replaces them with a browser's.
export const timers = process.getBuiltinModule('node:timers');
export const TextDecoder = process.getBuiltinModule('node:util').TextDecoder;
