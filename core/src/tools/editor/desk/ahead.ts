// Works ahead while the browser is starting. Whatever fails here fails again when the page asks, and is reported then.
import { Originals } from '../../texts/originals.js';
import { READS } from '../api/calls.js';
import { Fields } from '../api/input.js';
import { mapInSlices } from '../../output/slices.js';
import type { Workbench } from '../api/workbench.js';

/** Does the work that every locale needs. */
export async function prepare(desk: Workbench): Promise<void> {
  try {
    await READS.project(desk, new Fields({ readers: '' }));
    for (const source of (await desk.read()).texts.opened.workspace.sources.values()) {
      const originals = Originals.of(source);
      await mapInSlices([...originals.entries.values()], ({ value }) => originals.meaningOf(value));
    }
  } catch {
    // The page reports it.
  }
}

/** Reads the locale that the page's address names. */
export async function readAhead(desk: Workbench, address: string | undefined): Promise<void> {
  try {
    await READS.list(desk, new Fields(Object.fromEntries(new URL(address ?? '').searchParams)));
  } catch {
    // The page reports it, or its address names no locale.
  }
}
