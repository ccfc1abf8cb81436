import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import { tableOf } from '../../formats/format.js';
import { entriesOf } from '../../project/contents.js';
import { Project } from '../../project/project.js';
import { sourceOf } from '../../project/source-text.js';
import { compatOption, examples, forceOption, jsonOption, toFolder } from '../arguments.js';
import { declarations } from '../declarations.js';
import { Failure, PROBLEMS_FOUND } from '../failure.js';
import { writeFiles } from '../output.js';
import { count, print, printJson, shown } from '../terminal.js';

interface Options {
  out?: string;
  check?: boolean;
  compat?: 'jdk';
  force?: boolean;
  json?: boolean;
}

export const types = new Command('types')
  .description("write a declaration file, so that TypeScript checks each bundle's keys and arguments")
  .argument('[folder]', 'the consumer (default: this folder)', toFolder)
  .option('--out <file>', 'the file to write (default: localepack.d.ts, in src if there is one)')
  .option('--check', 'write nothing, and fail if the file is out of date')
  .addOption(compatOption())
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('types --force', 'types --check'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

function run(folder: string, options: Options): void {
  const project = new Project(folder);
  const { application } = project;
  const bundles = new Map<string, Map<string, unknown>>();
  // The application is last, so that its bundle wins over a library's of the same name.
  for (const consumer of project.consumers.toReversed()) {
    const sources = project.sourceFiles(consumer);
    // With no source file, the keys are those that any translation has.
    const rootless = project.filesFor(consumer).filter(({ name }) => !sourceOf(name, sources));
    const files = [...sources.values(), ...rootless];
    for (const name of new Set(files.map((file) => file.name).sort())) {
      bundles.set(name, tableOf(files.filter((file) => file.name === name).flatMap(entriesOf)));
    }
  }
  if (!bundles.size)
    throw new Failure(
      `${application.name} has no bundles in ${shown(path.join(application.directory, application.manifest.resources))}.`,
    );

  const sourceFolder = path.join(application.directory, 'src');
  const file = path.resolve(
    options.out ?? path.join(fs.existsSync(sourceFolder) ? sourceFolder : application.directory, 'localepack.d.ts'),
  );
  const content = declarations(bundles, options.compat === 'jdk');
  // Git may have checked the file out with CRLF.
  const upToDate = fs.existsSync(file) && fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === content;
  if (!upToDate && options.check) process.exitCode = PROBLEMS_FOUND;
  else if (!upToDate) writeFiles(new Map([[file, content]]), options.force);

  const keys = [...bundles.values()].reduce((sum, values) => sum + values.size, 0);
  if (options.json)
    printJson({ file: shown(file), bundles: [...bundles.keys()], keys, upToDate: upToDate || !options.check });
  else if (upToDate) print(`${shown(file)} is up to date.`);
  else if (options.check) print(`${shown(file)} is out of date. Run: localepack types --force`);
  else print(`Wrote ${shown(file)}: ${count(bundles.size, 'bundle')}, ${count(keys, 'key')}.`);
}
