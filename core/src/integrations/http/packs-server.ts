// Answers a served page's requests, in terms that neither Node's HTTP nor Fetch owns.
import { fileStamp } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { Warnings } from '../../node/packages/warnings.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { inSlices } from '../../tools/output/slices.js';
import {
  BUILD_FILE,
  buildFileIn,
  readWholeBuild,
  servedName,
  type StoredBuild,
  TENANTS_PREFIX,
} from '../../tools/project/build-file.js';
import { InstalledText, type ServingOptions } from '../../tools/served/installed-text.js';
import { tenantOf } from './choose.js';
import { encodingFor, Representations } from './representations.js';

export interface PacksOptions<Incoming> extends Omit<ServingOptions, 'branding'> {
  /** The folder that the page was built into, which has `localepack/` in it. */
  build: string | URL;
  /** A branding, or a function that gives the request's, such as its tenant. `undefined` means the build's. */
  branding?: string | ((request: Incoming) => string | null | undefined);
  /** The request headers that `branding` reads, for `Vary`. */
  vary?: readonly string[];
}

export interface PacksRequest {
  method: string | undefined;
  url: string;
  header(name: 'accept-encoding' | 'if-none-match'): string | null | undefined;
}

export interface PacksAnswer {
  status: number;
  headers: Record<string, string>;
  body?: Uint8Array<ArrayBuffer> | undefined;
}

/** The name of a file in a served page's folder, under any path. No file is ever opened by this name. */
const OURS = /\/localepack\/([^/]+)$/i;

const NOT_FOUND: PacksAnswer = { status: 404, headers: { 'Cache-Control': 'no-store' } };

/** Whether a request is for a file in a served page's folder, and if so for which. */
export function servedFileOf({ method, url }: Pick<PacksRequest, 'method' | 'url'>): string | undefined {
  if (method !== 'GET' && method !== 'HEAD') return undefined;
  const written = url.replace(/[?#].*/s, '');
  try {
    // A static server would also take `//` and `%62`, so the build's file must be known under those spellings too.
    return OURS.exec(path.posix.normalize(decodeURIComponent(written).replaceAll('\\', '/')))?.[1];
  } catch {
    return undefined;
  }
}

export class PacksServer {
  readonly #file: string;
  readonly #options: ServingOptions;
  #stamp: string | undefined;
  #text: InstalledText;
  #bodies = new BoundedMap<string, Promise<Representations>>(100);

  /** This throws if the folder has no served page. */
  constructor({ build, branding, ...options }: PacksOptions<never>) {
    this.#file = buildFileIn(outputOf(build));
    this.#options = { ...options, branding: typeof branding === 'string' ? branding : undefined };
    this.#stamp = fileStamp(this.#file);
    this.#text = new InstalledText(this.#read(), this.#options, true);
  }

  prepare(): void {
    this.#text.prepare();
  }

  /** The answer for a file, or `undefined` if it is no file of this build. */
  async answer<Incoming>(
    name: string,
    request: PacksRequest,
    options: PacksOptions<Incoming>,
    incoming: Incoming,
  ): Promise<PacksAnswer | undefined> {
    // Only a server needs these, and they may have the texts of every branding that was built in.
    if ([BUILD_FILE, TENANTS_PREFIX].some((start) => name.toLowerCase().startsWith(start))) return NOT_FOUND;
    const text = this.#current();
    if (!name.endsWith(servedName('', text.build.id))) return undefined;

    const { branding, vary = [] } = options;
    const hasTenants = typeof branding === 'function';
    const view = await text.view(hasTenants ? tenantOf(branding(incoming)) : undefined);
    const make = (await view.answers()).get(name);
    if (!make) return NOT_FOUND;
    const body = await remembered(this.#bodies, `${view.identity} ${name}`, async () => {
      return new Representations(await inSlices(make()));
    });

    const headers = {
      'Content-Type': 'application/json; charset=utf-8',
      'X-Content-Type-Options': 'nosniff',
      ETag: body.etag,
      Vary: ['Accept-Encoding', vary].flat().join(', '),
      // Whatever tells tenants apart, a shared cache must not keep one's text. Without tenants, the text is public.
      ...(hasTenants
        ? { 'Cache-Control': 'private, no-cache' }
        : { 'Cache-Control': 'no-cache', 'Access-Control-Allow-Origin': '*' }),
    };
    if (body.isAmong(request.header('if-none-match') ?? '')) return { status: 304, headers };
    const encoding = encodingFor(request.header('accept-encoding') ?? '');
    const bytes = await body.bytesIn(encoding);
    return {
      status: 200,
      headers: {
        ...headers,
        'Content-Length': String(bytes.length),
        ...(encoding !== 'identity' && { 'Content-Encoding': encoding }),
      },
      body: request.method === 'HEAD' ? undefined : bytes,
    };
  }

  close(): Promise<void> {
    return this.#text.close();
  }

  #read(): StoredBuild {
    return readWholeBuild(this.#file, (error) => new Warnings(this.#options).tell(error));
  }

  #stampNow(): string | undefined {
    const stamp = fileStamp(this.#file);
    // A deployment may write the tenants' file last, which changes only the folder.
    return stamp && this.#text.build.hasTenants ? `${stamp} ${fs.readdirSync(path.dirname(this.#file)).length}` : stamp;
  }

  /** Follows a new deployment into the same folder. While that is being written, the last build goes on serving. */
  #current(): InstalledText {
    const stamp = this.#stampNow();
    if (stamp === this.#stamp) return this.#text;
    this.#stamp = stamp;
    try {
      const build = this.#read();
      if (build.id === this.#text.build.id && !this.#text.build.hasTenants) return this.#text;
      void this.#text.close();
      this.#text = new InstalledText(build, this.#options, true);
      this.#bodies = new BoundedMap(100);
    } catch (error) {
      if (stamp !== undefined) this.#text.warn(error);
    }
    return this.#text;
  }
}

export function outputOf(build: unknown): string {
  if (build instanceof URL) return process.getBuiltinModule('node:url').fileURLToPath(build);
  if (typeof build === 'string' && build) return path.resolve(build);
  throw new LocalepackError('INVALID_ARGUMENT', "Expected { build }, with the page's output folder as the build");
}
