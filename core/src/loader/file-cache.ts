import { BoundedMap } from '../base/bounded-map.js';
import type { Resource } from '../spi/resource.js';
import { Content } from './content.js';
import type { Checked, Pass } from './pass.js';

interface Entry extends Checked {
  content: Content;
  stamp: string | undefined;
}

/** The files that a loader has read. They outlive `clearCache`, to serve as the last good version. */
export class FileCache {
  readonly #entries = new BoundedMap<string, Entry>(20_000);

  /** A file's content, checked at most once for each snapshot. */
  load(resource: Resource, owner: string, pass: Pass, needsReload: (content: Content) => boolean | undefined): Content {
    const { tick, epoch } = pass.snapshot;
    const id = resource.id!;
    const last = this.#entries.get(id);
    const trusted = last && !last.content.unreadable;
    if (trusted && last.tick >= tick) return last.content;

    // The stamp is taken first, so that a write during the reading shows next time.
    const stamp = resource.stamp?.();
    if (trusted && last.epoch === epoch && !(needsReload(last.content) ?? (pass.ttl === 0 || stamp !== last.stamp))) {
      last.tick = tick;
      return last.content;
    }
    return this.#entries.set(id, { content: Content.read(resource, owner, last?.content), stamp, tick, epoch }).content;
  }
}
