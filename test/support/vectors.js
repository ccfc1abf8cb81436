import { readFileSync } from 'node:fs';

export const vectors = (name) => JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'));

export const revive = (argument) => (argument?.date ? new Date(argument.date) : argument);

/** Node and the JDK ship different CLDR versions, which disagree on the kind of space. */
export const plainSpaces = (text) => text.replace(/[\u00a0\u202f]/g, ' ');
