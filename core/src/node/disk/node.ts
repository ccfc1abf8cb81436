// Node's own modules come from `process.getBuiltinModule`, and are never imported. The library is CommonJS, so an
// import would become a `require`, which does not exist once the library is bundled into an ES module.
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const url = process.getBuiltinModule('node:url');
export const Module = process.getBuiltinModule('node:module');

// Jest's jsdom environment hides these globals, or replaces them with a browser's.
export const timers = process.getBuiltinModule('node:timers');
export const TextDecoder = process.getBuiltinModule('node:util').TextDecoder;
