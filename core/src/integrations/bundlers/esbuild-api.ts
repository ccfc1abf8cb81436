/** The part of esbuild's plugin interface that is used, so that its types need not be installed. */
export interface EsbuildBuild {
  initialOptions: Partial<
    Record<'absWorkingDir' | 'outdir' | 'outfile' | 'assetNames' | 'format', string | undefined>
  > & { write?: boolean | undefined };
  resolve(specifier: string, options: { kind: 'import-statement'; resolveDir: string }): Promise<{ path: string }>;
  onStart(callback: () => void): void;
  onEnd(
    callback: (result: {
      errors: unknown[];
      outputFiles?: { path: string; contents: Uint8Array; hash: string; text: string }[] | undefined;
    }) => void,
  ): void;
  onResolve(
    options: { filter: RegExp },
    callback: (args: {
      path: string;
      importer: string;
      namespace: string;
      resolveDir: string;
    }) => { path: string; namespace: string } | undefined | Promise<{ path: string } | undefined>,
  ): void;
  onLoad(options: { filter: RegExp; namespace: string }, callback: (args: { path: string }) => Promise<Loaded>): void;
}

export interface Loaded {
  loader?: 'file';
  contents?: string;
  resolveDir?: string;
  errors?: { text: string }[];
  warnings?: { text: string }[];
  watchFiles?: string[];
  watchDirs?: string[];
}
