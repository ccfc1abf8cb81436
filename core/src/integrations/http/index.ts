import '../../node/features/install.js';

export type { LocalizeOptions } from './choose.js';
export { localizeFastify } from './fastify.js';
export { type Localized, localizeRequest } from './fetch.js';
export { localizeKoa } from './koa.js';
export { localize } from './middleware.js';

export { packsResponse, servePacks } from './packs.js';
export { servePacksFastify, servePacksKoa } from './packs-frameworks.js';
export type { PacksOptions } from './packs-server.js';
