// `cp`, editors and `>` overwrite a file in place, so a reload can meet it empty or cut short.
import { formatNamed } from '../../../portable/formats/table.js';
import type { Content } from './content.js';

/** How long a file that looks cut short must lie still to be believed. */
export const SETTLE_MS = 1000;
/** The same for a file that looks whole, but whose last line may not be. */
const BRIEF_MS = 75;

/** Why a file is read again. The more directly the program asked for it as it is now, the more is taken on trust. */
export type Occasion = 'clearCache' | 'no caching' | 'background';

/** How many milliseconds a file must have been left alone for `latest` to replace `good`. */
export function quietNeeded(good: Content, latest: Content, occasion: Occasion): number {
  if (latest.isBlank) return good.isBlank ? 0 : SETTLE_MS;
  if (occasion === 'clearCache' || latest.unreadable) return 0;

  const table = latest.table();
  const lacksKeys = !table || [...(good.table()?.keys() ?? [])].some((key) => table.get(key) === undefined);
  if (lacksKeys) return SETTLE_MS;
  if (formatNamed(latest.resource?.format ?? '').isSelfClosing || endsWithLineBreak(latest)) return 0;
  if (good.isBlank || endsWithLineBreak(good)) return SETTLE_MS;
  return occasion === 'background' ? BRIEF_MS : 0;
}

/** In UTF-16, a zero byte may follow it. */
const endsWithLineBreak = ({ bytes }: Content): boolean =>
  typeof bytes === 'object' && /[\r\n]\0?$/.test(String.fromCharCode(...bytes.subarray(-2)));
