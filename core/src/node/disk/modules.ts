import { LocalepackError } from '../../portable/base/errors.js';
import { decode, type Decoding } from '../../portable/formats/decode.js';
import { readFile, realPath } from './files.js';
import { Module } from './node.js';

interface Compilable {
  exports: unknown;
  filename: string;
  paths: string[];
  _compile(code: string, filename: string): void;
}

const loaded = new Map<string, { code: string; exported?: unknown }>();
let aliases = 0;

const isNamespace = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Module]';

/** Returns the default export of an ES or CommonJS module. The module runs again only when its code has changed. */
export function loadModule(link: string, decoding?: Decoding, bytes: Uint8Array = readFile(link)): unknown {
  const file = realPath(link);
  const code = decode(bytes, decoding);
  const previous = loaded.get(file);
  if (previous?.code === code && previous.exported !== undefined) return previous.exported;
  loaded.set(file, { code });

  let exports: unknown;
  try {
    exports = code === new TextDecoder().decode(bytes) ? load(file, code, previous !== undefined) : compile(file, code);
  } catch (cause) {
    throw explain(cause, file);
  }
  const wrapped = isNamespace(exports) || (exports as { __esModule?: boolean } | null)?.__esModule;
  const exported = wrapped ? (exports as { default?: unknown }).default : exports;
  if (exported === undefined) throw new LocalepackError('MALFORMED_FILE', 'The module has no default export');
  loaded.set(file, { code, exported });
  return exported;
}

function load(file: string, code: string, again: boolean): unknown {
  const require = Module.createRequire(file);
  if (!again) return require(file);
  delete require.cache[file];
  if (process.versions.bun || file.endsWith('.cjs')) return require(file);
  // Node caches an ES module, or its failure, for the life of the process. It runs again only under a new name.
  try {
    const exports: unknown = require(file);
    if (!isNamespace(exports)) return exports;
  } catch {
    // If the fault is still there, it is thrown again below.
  }
  return compile(file, code);
}

/** Runs code as if it were a new file beside `file`, so that its imports resolve as before. */
function compile(file: string, code: string): unknown {
  const module = new Module(file) as unknown as Compilable;
  module.filename = file;
  module.paths = Module.createRequire(file).resolve.paths('any') ?? [];
  module._compile(code, `${file}.${Date.now()}-${aliases++}`);
  return module.exports;
}

function explain(cause: unknown, file: string): LocalepackError {
  const { message = String(cause), stack = '', code } = Object(cause) as NodeJS.ErrnoException;
  const name = /[^/\\]*$/.exec(file)![0];
  const line = /^(?:\.[\d-]+)?:(\d+)/.exec(
    stack.split(name).find((rest, index) => index && /^(\.[\d-]+)?:\d/.test(rest)) ?? '',
  )?.[1];
  let reason = code === 'ERR_REQUIRE_ASYNC_MODULE' ? 'it cannot use top-level await' : message.split('\n')[0];
  if (code === 'ERR_MODULE_NOT_FOUND' && process.versions.pnp && process.version.startsWith('v20.')) {
    reason = 'under Yarn PnP, Node 20 cannot `require` an ES module that has imports; use CommonJS or a later Node';
  } else if (String(code).endsWith('MODULE_NOT_FOUND')) {
    reason += '. Once that is installed, restart the process if a reload does not help: Node may remember the failure';
  }
  return new LocalepackError('MALFORMED_FILE', `The module did not load: ${reason}`, {
    line: line ? Number(line) : undefined,
    cause,
  });
}
