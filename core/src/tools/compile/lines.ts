// Writes a layer's keys and values as the `Lines` of a chunk.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { Excerpt } from '../../portable/bundle/layer.js';
import type { LayerPlace } from '../../portable/catalog/catalog.js';
import type { ChunkLayer, Lines } from '../../portable/catalog/page-format.js';
import { literal, quote } from '../output/literal.js';
import { compiledKeys } from './layer-code.js';

export function linesOf(items: unknown[]): Lines {
  const lines: Lines = [];
  let run: string[] = [];
  const endRun = (): void => {
    if (run.length) lines.push(run.join('\n'));
    run = [];
  };
  for (const item of items) {
    if (typeof item === 'string' && !item.includes('\n')) run.push(item);
    else {
      endRun();
      lines.push([item]);
    }
  }
  endRun();
  return lines;
}

export function chunkLayerOf(
  { layer, keys }: Excerpt<SuppliedLayer>,
  { name, ...place }: LayerPlace,
  baseName: string,
): ChunkLayer {
  const table = layer.table()!;
  const runs = compiledKeys(keys).map((run) => (run.some((part) => /[ \n]/.test(part)) ? run : run.join(' ')));
  return {
    ...place,
    isBranded: name !== baseName || undefined,
    keys: linesOf(runs),
    values: linesOf(keys.map((key) => table.get(key))),
  };
}

/** Matches what a template cannot hold as it is, and what is not safe inside an HTML script element. */
// eslint-disable-next-line no-control-regex -- A control character would be invisible, and a carriage return be lost.
const NEEDS_ESCAPE = /[\0-\t\v-\x1f\\`<\u2028\u2029]|[\ud800-\udfff]+|\$\{/g;

const escaped = (found: string): string => (found === '`' || found === '${' ? `\\${found}` : quote(found).slice(1, -1));

const template = (text: string): string => `\`${text.replace(NEEDS_ESCAPE, escaped)}\``;

/** The code for some lines. A template keeps each text on a line of its own, for whoever reads the file or its diff. */
export function linesCode(lines: Lines, refuse: (what: string) => never): string {
  return `[${lines.map((run) => (typeof run === 'string' ? template(run) : literal(run, refuse))).join(',\n')}]`;
}
