// Which messages staff may not change: those that the product names, and every text that one of those links to.
import { remembered } from '../../portable/base/values.js';
import { keyTest } from '../../portable/naming/key-patterns.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOrNone } from '../project/contents.js';
import { type Group, sourceOf } from '../project/source-text.js';
import { type KeyPlace, linksOf, placesLinkedFrom } from '../texts/file-links.js';
import { Originals } from '../texts/originals.js';
import { ANY } from '../texts/shape-set.js';

const patternOf = ({ baseName, key }: KeyPlace): string => `${baseName}:${key.replaceAll(ANY, '*')}`;

/** The keys of a file that have links, each with the patterns for where those may lead. */
const knownLinks = new WeakMap<BundleFile, { key: string; targets: string[] }[]>();

export class Locks {
  readonly #group: Group;
  readonly #patterns: Set<string>;
  #tests = new Map<string, (key: string) => boolean>();

  /** @param group All the texts whose links count. */
  constructor(patterns: readonly string[], group: Group) {
    this.#group = group;
    this.#patterns = new Set(patterns);
    for (let size = 0; size < this.#patterns.size; this.#tests = new Map()) {
      size = this.#patterns.size;
      for (const target of group.files.flatMap((file) => this.#targetsOfLockedIn(file))) this.#patterns.add(target);
    }
  }

  /** A message is locked as a whole, if any of its keys is. */
  has({ baseName, key }: KeyPlace): boolean {
    if (!this.#patterns.size) return false;
    const originals = Originals.of(this.#group.sources.get(baseName)!);
    const message = originals.messageOf(key);
    return [key, message, ...originals.source.keysOf(message)].some(this.#testOf(baseName));
  }

  /** Patterns for every locked key, for a term to leave alone. A loader holds them against each form by itself. */
  exceptions(): string[] {
    const { files, sources } = this.#group;
    const forms = (this.#patterns.size ? files : []).flatMap((file) => {
      const { name: baseName } = sourceOf(file.name, sources)!;
      const isUnnamed = (key: string): boolean => !this.#testOf(baseName)(key) && this.has({ baseName, key });
      return entriesOrNone(file).flatMap(({ key }) => (isUnnamed(key) ? patternOf({ baseName, key }) : []));
    });
    return [...new Set([...this.#patterns, ...forms])];
  }

  #testOf(baseName: string): (key: string) => boolean {
    return remembered(this.#tests, baseName, () => keyTest([...this.#patterns], baseName));
  }

  #targetsOfLockedIn(file: BundleFile): string[] {
    const [{ sources }, syntax] = [this.#group, syntaxOfFile(file)];
    const { name: baseName } = sourceOf(file.name, sources)!;
    const linking = remembered(knownLinks, file, () =>
      (syntax.linkMark ? entriesOrNone(file) : []).flatMap(({ key, value }) => {
        const targets = placesLinkedFrom(linksOf(value, syntax), baseName, syntax, sources).map(patternOf);
        return targets.length ? { key, targets } : [];
      }),
    );
    return linking.flatMap(({ key, targets }) => (this.has({ baseName, key }) ? targets : []));
  }
}
