// The part of properties-file that a lookup uses.
export { Properties } from 'properties-file/parser';
