// Heads each vendored file with the name, the version and the licence of every package in it.
import fs from 'node:fs';
import path from 'node:path';

/** Matches a path up to the innermost package that holds it. */
const IN_PACKAGE = /^(?<folder>.*node_modules[\\/](?<name>(?:@[^\\/]+[\\/])?[^\\/]+))/;

/** A published file may have other packages built into it, at versions that nothing records. That fails the build. */
export const licences = () => ({
  name: 'licences',
  banner({ moduleIds }) {
    const foldersByTitle = new Map();
    for (const file of moduleIds) {
      const folder = IN_PACKAGE.exec(file)?.groups.folder;
      if (!folder) continue;
      const { name, version } = readJson(path.join(folder, 'package.json'));
      foldersByTitle.set(`${name} ${version}`, folder);
      const [inner] = packagesBuiltInto(file);
      if (inner) throw new Error(`${file} has ${inner} built in. Vendor an unbundled build of ${name}.`);
    }
    return Array.from(foldersByTitle, ([title, folder]) => `/*! ${title}\n${licenceIn(folder)}\n*/`).join('\n');
  },
});

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** The names of the packages that a file's source map lists among its sources. */
function packagesBuiltInto(file) {
  const sources = fs.existsSync(`${file}.map`) ? readJson(`${file}.map`).sources : [];
  return sources.flatMap((source) => IN_PACKAGE.exec(source)?.groups.name ?? []);
}

/** The text of a package's licence files, made safe for a comment. */
function licenceIn(folder) {
  const names = fs.readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const text = names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8').trim()).join('\n\n');
  if (!text) throw new Error(`There is no licence in ${folder}, so it cannot be vendored.`);
  return text.replaceAll('*/', '* /');
}
