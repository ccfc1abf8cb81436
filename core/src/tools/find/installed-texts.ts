// Makes the index of what an application shows: for each message the text that wins, with its terms.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { findLayers } from '../../node/loader/find.js';
import { availableIn } from '../../node/loader/locales.js';
import { awaited } from '../../node/loader/result.js';
import { LoaderState } from '../../node/loader/state.js';
import { checkBranding } from '../../node/packages/branding.js';
import { siblingName } from '../../portable/base/nesting.js';
import { asWritten, textsOf } from '../../portable/bundle/layer.js';
import { lacksForms } from '../../portable/bundle/reachable.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { distinctLocales, isRoot, type Locale } from '../../portable/locale/locale.js';
import { unmaskedTree } from '../../portable/message/masks.js';
import { messageKeyAmong, tryParseMessage, tryParseText } from '../../portable/message/syntax/messages.js';
import { grammarOf, isMessage, valueOfMessage } from '../../portable/message/syntax/parse.js';
import type { Message } from '../../portable/message/tree.js';
import { isBaseName } from '../../portable/naming/base-names.js';
import { silently } from '../output/progress.js';
import type { Project } from '../project/project.js';
import { type Follow, sentencesOf } from './sentences.js';
import { TextIndex } from './text-index.js';

export interface FindOptions {
  /** Default: every installed locale. */
  locale?: Locale[];
  branding?: string;
}

/** The texts of one bundle for one locale. */
interface Shelf {
  baseName: string;
  layers: SuppliedLayer[];
  rootLocale: Locale;
}

export async function indexOfProject(
  project: Project,
  { locale: asked, branding }: FindOptions,
  warn: (error: Error) => void,
  progress = silently,
): Promise<TextIndex> {
  checkBranding(branding);
  const index = new TextIndex();
  for (const consumer of project.consumers) {
    const loader = new LoaderState(
      {
        module: consumer.directory,
        application: project.application.directory,
        branding,
        fallbackLocale: null,
        onWarning: warn,
      },
      () => project.builtIn,
    );
    const { rootLocale } = consumer.manifest;
    const baseNames = [...project.sourceFiles(consumer).keys()].filter(isBaseName).sort();
    const installed =
      asked ??
      distinctLocales([
        rootLocale,
        ...baseNames.flatMap((baseName) => availableIn(loader.begin(baseName, rootLocale, true))),
      ]);
    const added = new Set<string>();
    for (const locale of progress('Reading', installed)) {
      const shelves = new Map<string, Shelf>();
      for (const baseName of baseNames) {
        const { value } = await awaited(() =>
          findLayers(loader.begin(baseName, locale, true), loader.slots, [locale], {}),
        );
        shelves.set(baseName, { baseName, layers: value?.layers ?? [], rootLocale });
      }
      for (const shelf of shelves.values()) addShelf(index, shelf, shelves, added);
    }
    await loader.close();
  }
  return index;
}

/** @param added The texts that the index has already. Many locales fall back to the same one. */
function addShelf(index: TextIndex, shelf: Shelf, shelves: Map<string, Shelf>, added: Set<string>): void {
  const { baseName, layers, rootLocale } = shelf;
  const keysOf = (layer: SuppliedLayer): string[] => {
    const texts = textsOf(layer, rootLocale, layers);
    return Array.from(layer.table()?.keys() ?? [], (key) => messageKeyAmong(grammarOf(layer.syntax), texts, key));
  };
  const follow = followerOf(shelf, shelves);
  for (const key of new Set(layers.toReversed().flatMap(keysOf))) {
    for (const { layer, value, messages } of servingTexts(shelf, key)) {
      const id = `${layer.id}\0${key}`;
      if (added.has(id)) continue;
      added.add(id);
      const locale = String(isRoot(layer.locale) ? rootLocale : layer.locale);
      const served = { baseName, key, locale, text: asWritten(value, layer), package: layer.package, file: layer.file };
      index.add(
        served,
        messages.flatMap((message) => sentencesOf(message, follow)),
      );
    }
  }
}

interface ServingText {
  layer: SuppliedLayer;
  value: unknown;
  /** A list has one for each of its texts. */
  messages: Message[];
}

const asPlain = (value: string): Message => [{ type: 'text', value, start: 0, end: value.length }];

/** The first layer whose text parses. After a plural that lacks some forms, the next one serves too. */
function servingTexts({ layers, rootLocale }: Shelf, key: string): ServingText[] {
  const found: ServingText[] = [];
  let unparsed: ServingText | undefined;
  for (const layer of layers) {
    const [grammar, texts] = [grammarOf(layer.syntax), textsOf(layer, rootLocale, layers)];
    const value = valueOfMessage(grammar, texts, key);
    if (value === undefined) continue;
    const trees = isMessage(value, texts.rules)
      ? [tryParseMessage(grammar, texts, key)]
      : textsIn(value).map((text) => tryParseText(text, grammar) ?? asPlain(text));
    const messages = trees.flatMap((tree) => (tree ? [unmaskedTree(tree)] : []));
    if (messages.length < trees.length) {
      unparsed ??= { layer, value, messages: textsIn(asWritten(value, layer)).map(asPlain) };
      continue;
    }
    found.push({ layer, value, messages });
    if (!messages.flat().some((part) => lacksForms(part, texts.language))) break;
  }
  return found.length || !unparsed ? found : [unparsed];
}

function followerOf(shelf: Shelf, shelves: Map<string, Shelf>): Follow {
  return (key) => {
    const colon = key.indexOf(':');
    const other = colon > 0 ? shelves.get(siblingName(shelf.baseName, key.slice(0, colon))) : undefined;
    const [message] = (other ? servingTexts(other, key.slice(colon + 1)) : servingTexts(shelf, key))[0]?.messages ?? [];
    return message && { message, follow: followerOf(other ?? shelf, shelves) };
  };
}
