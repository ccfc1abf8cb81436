/** Base names, their keys and each key's arguments. `localepack types` writes a file that fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Bundles {}

/** Any key with any arguments. */
export type AnyMessages = Record<string, unknown[]>;

/** Any string, with the known base names offered for completion. */
export type BaseName = keyof Bundles | (string & {});

export type MessagesOf<Name> = Name extends keyof Bundles ? Bundles[Name] : AnyMessages;

export type KeyOf<Messages> = keyof Messages & string;

export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<Messages[Key], unknown[]>;
