import { checkLocalizeOptions, choose, type LocalizeOptions, type NodeRequest, partsOfRequest } from './choose.js';
import { applyChoice, type Outgoing } from './middleware.js';
import { proceed } from './scope.js';

/** The part of Koa's context that is used, so that its types need not be installed. */
interface Context extends NodeRequest {
  state: object;
  res: Outgoing;
}

/**
 * Koa middleware that sets `ctx.state.locale` and `ctx.state.messages`, and sends `Content-Language` and `Vary`.
 * @example app.use(localizeKoa({ loader, baseName: 'com.example.Messages' }));
 */
export function localizeKoa<Incoming extends Context = Context>(
  options: LocalizeOptions<Incoming>,
): (context: Incoming, next: () => Promise<unknown>) => Promise<void> {
  checkLocalizeOptions(options);
  return async (context, next) => {
    const choice = await choose(options, context, partsOfRequest(context));
    applyChoice(options, choice, context.state, context.res);
    await proceed(options, choice, [(context as { req?: unknown }).req, context.res], next);
  };
}
