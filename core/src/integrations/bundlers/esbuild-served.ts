// esbuild lets a plugin neither emit a file by name nor ask for a URL. But it does give the URL of an asset, from wherever
// the importing code ends up. So a served page imports one small asset, and finds its own folder from there.
import { writeAtomically } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import { quote } from '../../tools/output/literal.js';
import { changedAmong } from '../../tools/output/written-files.js';
import type { ServedBuild } from '../../tools/served/served-build.js';
import type { EsbuildBuild, Loaded } from './esbuild-api.js';
import { VIRTUAL } from './virtual-modules.js';

/** The id of that asset. */
export const ANCHOR = `${VIRTUAL}/localepack-anchor.txt`;

export const ANCHOR_FILE: Loaded = {
  contents: 'The page finds its folder localepack/ from the URL of this file.\n',
  loader: 'file',
};

export function servedModule(served: ServedBuild, { assetNames = '', format }: EsbuildBuild['initialOptions']): string {
  const folders = assetNames
    .split('/')
    .slice(0, -1)
    .filter((name) => !['', '.', '[dir]'].includes(name));
  const code = format === 'esm' ? 'import.meta.url' : 'globalThis.document?.currentScript?.src || location.href';
  const url = `new URL(${quote('../'.repeat(folders.length) + served.indexFile)}, new URL(anchor, ${code}))`;
  return `import anchor from ${quote(ANCHOR)};\n${served.register(url)}`;
}

/** Writes the folder into the output, or adds it to the result of a build that writes nothing. */
export function emitServed(build: EsbuildBuild, current: () => ServedBuild | undefined): void {
  const { absWorkingDir = process.cwd(), outdir, outfile = '' } = build.initialOptions;
  const output = path.resolve(absWorkingDir, outdir ?? path.dirname(outfile));
  build.onEnd(({ errors, outputFiles }) => {
    if (errors.length) return;
    const files = new Map(Array.from(current()?.files ?? [], ([name, text]) => [path.join(output, name), text]));
    if (build.initialOptions.write !== false) return writeAtomically(changedAmong(files));
    for (const [file, text] of files) outputFiles?.push({ path: file, contents: Buffer.from(text), hash: '', text });
  });
}
