// npm run bench [-- folder] [--only throughput,requests,start-up,one-file,memory,scaling,growth,tools,translating,editor,staff,code,size,served,stalls,postgres]
import { cpus } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { removeTemporaryFolders } from '../support/fixtures.js';
import { code } from './code.js';
import { generatedText, textOfFolder } from './data.js';
import { editor } from './editor.js';
import { staff } from './staff.js';
import { growth } from './growth.js';
import { memory, scaling } from './memory.js';
import { oneFile } from './one-file.js';
import { postgres } from './postgres.js';
import { requests } from './requests.js';
import { served } from './served.js';
import { size } from './size.js';
import { stalls } from './stalls.js';
import { startUp } from './start-up.js';
import { throughput } from './throughput.js';
import { tools } from './tools.js';
import { translating } from './translating.js';

const PARTS = {
  throughput,
  requests,
  'start-up': startUp,
  'one-file': oneFile,
  memory,
  scaling,
  growth,
  tools,
  translating,
  editor,
  staff,
  code,
  size,
  served,
  stalls,
  postgres,
};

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
