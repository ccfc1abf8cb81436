import type { BundleLoaderOptions } from '../../../node/loader/options.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { isStringArray } from '../../../portable/base/values.js';
import type { OverrideStore } from '../../overrides/store.js';

/** Who is at the page. */
export interface Access {
  /** The name that the history shows. */
  user?: string | undefined;
  /** The tenant whose texts they change. Leave the field out for someone who changes everyone's: `undefined` is a refusal. */
  branding?: string | null | undefined;
}

type Refused = false | null | undefined | '' | 0;

export interface EditorOptions<Incoming> extends BundleLoaderOptions {
  /** Where the changes are kept: a `folderStore`, or localepack-postgres's `Overrides`. */
  store: OverrideStore;
  /** It is asked on every request. Anything but an object refuses that. */
  authorize(request: Incoming): Access | Refused | PromiseLike<Access | Refused>;
  /** The keys that nobody can change here, such as `email.reset.*` or `cart:delete`. */
  locked?: readonly string[] | undefined;
  /** The folder of a page that was built with `served: true`, if that has the product's text. */
  build?: string | URL | undefined;
}

export function checkEditorOptions(options: Partial<EditorOptions<never>> | undefined): void {
  const refuse = (reason: string): never => {
    throw new LocalepackError('INVALID_ARGUMENT', reason);
  };
  const { authorize, store, locked = [], compat } = options ?? {};
  if (typeof authorize !== 'function')
    refuse('The editor needs authorize: a function that gives { user } for a request that may change the texts');
  if (typeof store?.changeWords !== 'function')
    refuse(
      "The editor needs a store: folderStore('data/texts'), or new Overrides() of an up-to-date localepack-postgres",
    );
  if (!isStringArray(locked) || locked.includes('')) refuse("locked must be a list of keys, such as ['email.reset.*']");
  if (compat) refuse("With compat: 'jdk', a file of changed texts would hide all other texts of its language");
}
