import { meaningOf } from '../../../node/packages/meaning.js';
import { groupBy } from '../../../portable/base/values.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { bytesOf, entriesOf, withEntries } from '../../project/contents.js';
import { sourceOf } from '../../project/source-text.js';
import type { Provenance } from '../records/provenance.js';
import { Survey } from '../survey.js';
import type { Workspace } from '../workspace.js';
import type { PendingMoves } from './moves.js';

/** A package's translations as they are once some moves have been made. */
export interface AfterMoves {
  translations: Translation[];
  /** The file on the disk that each of them stands for, or the empty one that a move is to start. */
  realFileOf(file: BundleFile): BundleFile;
  /** What the record says of them. A translation that was stale under its old key is still stale under the new one. */
  provenance: Provenance;
  survey: Survey;
}

/** @param record What the translations were made from, before the moves. */
export function afterMoves(
  { translations, group }: Workspace,
  { moves, renames }: PendingMoves,
  record: Provenance,
): AfterMoves {
  const leaving = groupBy(moves, ({ from }) => from.file);
  const arriving = groupBy(moves, ({ to }) => to.file);
  const reals = new Map<BundleFile, BundleFile>();
  const views = new Map<BundleFile, BundleFile>();

  const after = [...new Set([...translations, ...moves.map(({ to }) => to)])].map(({ file, source }) => {
    if (!leaving.has(file) && !arriving.has(file)) return { file, source };
    const [gone, come] = [leaving.get(file) ?? [], arriving.get(file) ?? []];
    const goneKeys = new Set(gone.flatMap(({ entry, isCopy }) => (isCopy ? [] : entry.key)));
    for (const { moved } of come) goneKeys.add(moved.key);
    const replacements = new Map(come.map(({ entry, moved }) => [entry, moved]));
    const staying = entriesOf(file).flatMap((entry) => [
      ...(goneKeys.has(entry.key) ? [] : [entry]),
      ...(replacements.has(entry) ? [replacements.get(entry)!] : []),
    ]);
    const entries = [...new Set([...staying, ...replacements.values()])];
    const view = withEntries(file, entries, bytesOf(file) ? file : come[0]!.from.file);
    reals.set(view, file);
    views.set(file, view);
    return { file: view, source };
  });

  const realFileOf = (file: BundleFile): BundleFile => reals.get(file) ?? file;
  const origins = new Map(moves.map((move) => [move.moved, move]));
  const provenance: Provenance = {
    knows: (file) => reals.has(file) || record.knows(file),
    madeFrom(file, ground, sources) {
      const ofLocale = renames.get(String(file.locale));
      if (!ofLocale) return record.madeFrom(file, ground, sources);
      const move = origins.get(ground.texts[0]!);
      const texts = ground.texts.map((text) => origins.get(text)?.entry ?? text);
      const baseName = sourceOf(file.name, group.sources)!.name;
      // A source text in which only the key of a link has changed says what it said.
      const source = ofLocale.asItWas(ground.source, baseName, move?.from.source.name ?? baseName);
      const asItWas = { ...ground, texts, source, message: move?.oldMessage ?? ground.message };
      const then = record.madeFrom(move?.from.file ?? realFileOf(file), asItWas, sources);
      return then === meaningOf(source) ? meaningOf(ground.source) : then;
    },
  };
  const files = [...new Set([...group.files.map((file) => views.get(file) ?? file), ...views.values()])];
  return {
    translations: after,
    realFileOf,
    provenance,
    survey: new Survey({ ...group, files }, { recordOf: () => provenance }),
  };
}
