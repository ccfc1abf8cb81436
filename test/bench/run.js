// npm run bench [-- folder] [--only throughput,start-up,memory,scaling,size]
import { cpus } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { removeTemporaryFolders } from '../support/fixtures.js';
import { generatedText, textOfFolder } from './data.js';
import { memory, scaling } from './memory.js';
import { size } from './size.js';
import { startUp } from './start-up.js';
import { throughput } from './throughput.js';

const PARTS = { throughput, 'start-up': startUp, memory, scaling, size };

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const parts = values.only?.split(',') ?? Object.keys(PARTS);
const unknown = parts.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}"; choose from ${Object.keys(PARTS).join(', ')}`);
const text = positionals[0]
  ? textOfFolder(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]))
  : generatedText(2500);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
try {
  for (const name of parts) await PARTS[name](text);
} finally {
  removeTemporaryFolders();
}
