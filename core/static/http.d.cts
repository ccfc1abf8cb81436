// These extend the types of Fastify and Koa where they are installed. Only a declaration file may name a missing module.
import type { Locale, ResourceBundle } from './types/entries/index.js';
import type { RequestMessages } from './types/portable/bundle/types.js';

export * from './types/integrations/http/index.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by `localizeFastify`. */
    locale: Locale;
    /** Set by `localizeFastify`. */
    messages: ResourceBundle<RequestMessages>;
  }
}

declare module 'koa' {
  interface DefaultState {
    /** Set by `localizeKoa`. */
    locale: Locale;
    /** Set by `localizeKoa`. */
    messages: ResourceBundle<RequestMessages>;
  }
}
