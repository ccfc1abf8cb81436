import { isDeepStrictEqual } from 'node:util';
import type { Wording } from '../../texts/row.js';
import type { TextChange } from '../../texts/store.js';
import type { Basis, Fault, Saved, Texts } from '../protocol.js';
import { type OpenText, versionOf } from './open-text.js';
import { compose } from './review.js';
import type { Workbench } from './workbench.js';

/** Saves what is typed. To save a stale text or a draft as it is accepts it, and to save empty boxes removes the text. */
export async function save(workbench: Workbench, open: OpenText, texts: Texts, seen: Basis): Promise<Saved> {
  const { row, own } = open;
  if (!isDeepStrictEqual(seen, open.basis)) return { outcome: 'outdated' };
  const { wording, faults, isUntouched } = compose(open, texts);
  if (faults.some(({ severity }) => severity === 'error')) return { outcome: 'refused', faults };
  const awaitsApproval = row.state === 'stale' || (row.draft !== undefined && !own);
  if (isUntouched ? !(awaitsApproval && wording) : !wording && !own) return { outcome: 'unchanged' };
  // An override that says what the product does would only hide the product's later wordings.
  const isNeedless = row.beneath !== undefined && isDeepStrictEqual(wording, row.beneath);
  return isNeedless && !own ? { outcome: 'unchanged' } : write(workbench, open, isNeedless ? undefined : wording);
}

export async function revert(workbench: Workbench, open: OpenText, seen: Basis): Promise<Saved> {
  if (seen.version !== open.basis.version) return { outcome: 'outdated' };
  return open.own ? write(workbench, open, undefined) : { outcome: 'unchanged' };
}

async function write(workbench: Workbench, open: OpenText, wording: Wording | undefined): Promise<Saved> {
  const { baseName, key, locale } = open.row;
  // The key stays in a translation's file, as one that is still to do.
  const change: TextChange = {
    baseName,
    key,
    locale,
    expected: open.own,
    wording,
    leavesRoom: !wording && !open.texts.isOverride,
  };
  const { batch, refusals = [] } = await workbench.apply([change]);
  if (batch) return { outcome: wording ? 'saved' : 'removed', batch: batch.id, version: versionOf(key, wording) };
  if (refusals.some(({ reason }) => reason === 'changed')) return { outcome: 'outdated' };
  const faultOf = ({ message }: { message: string }): Fault => ({
    severity: 'error',
    code: 'REFUSED',
    subjects: [],
    message,
  });
  return { outcome: 'refused', faults: refusals.map(faultOf) };
}
