import { moduleArguments } from './module-arguments.js';
import type { Compiler, Parser } from './webpack-api.js';

const NAME = 'localepack';

/**
 * Replaces `import.meta.url` with `undefined` where it is passed to localepack. webpack would write it as the path on
 * the build machine, and built-in text is found by name, so it needs no path. Rspack has no hooks in its parser, and keeps the path.
 */
export function dropBuildPaths(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (_compilation, { normalModuleFactory: { hooks } }) => {
    for (const type of ['javascript/auto', 'javascript/esm'])
      hooks.parser?.for(type).tap(NAME, (parser) => dropIn(parser, compiler));
  });
}
function dropIn(parser: Parser, { webpack }: Compiler): void {
  let ours = new Set<number>();
  parser.hooks.program.tap(NAME, (program) => void (ours = moduleArguments(program)));
  parser.hooks.expression.for('import.meta.url').tap({ name: NAME, stage: -1 }, (node) => {
    if (!ours.has(node.range[0])) return undefined;
    parser.state.module.addPresentationalDependency(new webpack.dependencies.ConstDependency('undefined', node.range));
    return true;
  });
}
