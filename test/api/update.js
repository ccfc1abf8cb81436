// npm run api: brings report.txt up to date, unless that would drop a name that programs may use.
import fs from 'node:fs';
import { removeTemporaryFolders } from '../support/fixtures.js';
import { apiReport, namesIn, REPORT } from './report.js';

const report = await apiReport();
removeTemporaryFolders();
const names = namesIn(report);
const lost = [...namesIn(fs.readFileSync(REPORT, 'utf8'))].filter((name) => !names.has(name));
if (lost.length) {
  console.error(`These are released, and must keep working:\n${lost.join('\n')}`);
  process.exitCode = 1;
} else fs.writeFileSync(REPORT, report);
