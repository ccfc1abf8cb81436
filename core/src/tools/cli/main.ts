#!/usr/bin/env node
import '../../node/features/install.js';

import { Command } from 'commander';
import { packageRootOf } from '../../node/disk/package-root.js';
import { readPackage } from '../../node/packages/package.js';
import { add } from './commands/add.js';
import { check } from './commands/check.js';
import { compile } from './commands/compile.js';
import { create } from './commands/create.js';
import { edit } from './commands/edit.js';
import { explain } from './commands/explain.js';
import { exportCommand } from './commands/export.js';
import { find } from './commands/find.js';
import { importCommand } from './commands/import.js';
import { status } from './commands/status.js';
import { init } from './commands/init.js';
import { list } from './commands/list.js';
import { refresh } from './commands/refresh.js';
import { release } from './commands/release.js';
import { split } from './commands/split.js';
import { sync } from './commands/sync.js';
import { types } from './commands/types.js';
import { reportFailure } from './failure-report.js';

const program = new Command('localepack')
  .description('Make, check and explain locale packs. Exit status: 0 fine, 1 problems found, 2 wrong usage.')
  .version(readPackage(packageRootOf(__dirname)).version ?? 'unknown')
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

for (const command of [
  init,
  release,
  split,
  create,
  edit,
  sync,
  status,
  find,
  exportCommand,
  importCommand,
  list,
  explain,
  check,
  types,
  compile,
  refresh,
  add,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// It is read here, since the arguments may be the very thing that failed to parse.
const wantsJson = process.argv.includes('--json');

void program
  .parseAsync()
  .catch((error: unknown) => void (process.exitCode = reportFailure(error, wantsJson)))
  // A provider may hold a connection open, so the process is ended once its output is written.
  .then(() => process.stderr.write('', () => process.stdout.write('', () => process.exit())));
