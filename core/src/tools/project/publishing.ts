/** Returns a note for the user if a package.json's `files` leaves out the resources folder. */
export function publishingNotes({ files, private: isPrivate }: Record<string, unknown>, resources: string): string[] {
  const [top] = resources.split('/');
  const isListed =
    !Array.isArray(files) ||
    files.some((each) =>
      [top, '*', '**'].includes(
        String(each)
          .replace(/^\.?\//, '')
          .split('/')[0],
      ),
    );
  return isPrivate || isListed
    ? []
    : [`Add "${resources}" to "files" in package.json, or the text will not be published.`];
}
