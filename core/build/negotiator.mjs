// The part of negotiator that localepack uses.
export { preferredLanguages } from 'negotiator/lib/language.js';
