// Each limit is far above real use. docs/trust.md lists them.
export const MAX_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_NAME_LENGTH = 255;
export const MAX_NESTING = 50;
export const MAX_LINKS = 1000;
export const MAX_LIST_DEPTH = 200;
export const MAX_STYLE_LENGTH = 1000;
export const MAX_FIELD_WIDTH = 1000;
export const MAX_JSON_PATH_LENGTH = 1000;
export const MAX_YAML_CHARACTERS = 8_000_000;
export const MAX_YAML_TOKENS = 2_000_000;
export const MAX_ALIASED_VALUES = 100_000;
export const MAX_ALIASED_CHARACTERS = 8_000_000;

/** The longest delay that `setTimeout` accepts, in milliseconds. With a longer one it fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;
