// tsc declares every module that an entry imports. This removes the declarations that no published type leads to.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const core = fileURLToPath(new URL('..', import.meta.url));
const folder = path.join(core, 'dist/types');

const { exports } = JSON.parse(fs.readFileSync(path.join(core, 'package.json'), 'utf8'));
const published = JSON.stringify(exports).match(/(?<="types":")[^"]+/g);
const reached = new Set(published.map((file) => path.join(core, file)));

// The set grows as it is read.
for (const file of reached) {
  for (const { fileName } of ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles) {
    if (fileName.startsWith('.')) reached.add(path.join(file, '..', fileName.replace(/\.([cm]?)js$/, '.d.$1ts')));
  }
}

for (const name of fs.readdirSync(folder, { recursive: true })) {
  const file = path.join(folder, name);
  if (name.endsWith('.d.ts') && !reached.has(file)) fs.rmSync(file);
}
