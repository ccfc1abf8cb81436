import { Command, InvalidArgumentError } from 'commander';
import { exists } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { openBrowser } from '../../editor/desk/open-browser.js';
import { serveDesk } from '../../editor/desk/server.js';
import { UsageFailure } from '../../output/failure.js';
import { consumerOption, examples, jsonOption, toFolder } from '../arguments.js';
import { paint, plainLines, print } from '../terminal.js';

interface Options {
  consumer?: string;
  port: number;
  open: boolean;
  json?: boolean;
}

function toPort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) < 2 ** 16) return Number(value);
  throw new InvalidArgumentError('Use a number from 0 to 65535.');
}

export const edit = new Command('edit')
  .description('translate in a browser')
  .argument(
    '[folder]',
    'the folder of a pack or of a consumer, or with --consumer the one to start a pack in (default: this folder)',
    (value) => (exists(value) ? toFolder(value) : path.resolve(value)),
  )
  .addOption(consumerOption())
  .option('--port <number>', 'the port on this computer; 0 is any that is free', toPort, 0)
  .option('--no-open', 'only print the address, and open no browser')
  .addOption(jsonOption())
  .addHelpText('after', examples('edit', 'edit shop-locale-uk --consumer shop'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, { consumer, port, open, json }: Options): Promise<void> {
  if (!consumer && !exists(folder))
    throw new UsageFailure('There is no such folder. To start a pack in it, name what to translate with --consumer.');
  const onError = (error: unknown): void =>
    void process.stderr.write(`error: ${plainLines((error as Error).stack ?? String(error))}\n`);
  const server = await serveDesk(folder, { consumer, port, onError });
  // A handler runs between two saves, so no save is cut off.
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  if (json) print(JSON.stringify({ url: server.url }));
  else print(`The editor is at ${paint('bold', server.url)}`, 'Leave this running while you work. Ctrl+C stops it.');
  if (open) openBrowser(server.singleUseUrl);
  await stopped;
  await server.close();
}
