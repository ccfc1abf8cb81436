// `localepack/http` in a program that has no disk, and so no `node:http` either.
export { localizeRequest } from './fetch.js';
