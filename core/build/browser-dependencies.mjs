// What the build for browsers has of src/portable/base/dependencies.ts. It reads no files, and so needs no parser.
import { preferredLanguages } from './negotiator.mjs';

export const negotiator = () => ({ preferredLanguages });
