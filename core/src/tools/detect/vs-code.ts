// A VS Code extension has `package.nls.de.json` for its manifest, and `bundle.l10n.de.json` for its code.

const FILE = /(?:^|[\\/])(?<name>bundle\.l10n|package\.nls)(?:\.[\w-]+)?\.json$/;

export const isVsCodeFile = (file: string): boolean => FILE.test(file);

/** The layout of a folder whose translations are an extension's. Both names have a dot, which no other layout allows for. */
export function vsCodeTemplateOf(paths: string[]): string | undefined {
  const starts = new Set(
    paths.flatMap((file) => {
      const match = FILE.exec(file);
      return match ? file.slice(0, file.lastIndexOf('/') + 1) + match.groups!.name : [];
    }),
  );
  const [only] = starts;
  return starts.size > 1 ? '{baseName}.{locale}' : only && `${only}.{locale}`;
}
