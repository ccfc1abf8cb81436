// Answers one request to an editor that is mounted in a product, whichever server it came through.
import { LocalepackError, located } from '../../../portable/base/errors.js';
import { type Answer, json, plainText, type Question } from '../http/exchange.js';
import { pageFile } from '../http/page-files.js';
import { answer } from '../http/routes.js';
import type { Problem } from '../protocol.js';
import { type Admission, admissionOf, isFromAnotherSite } from './access.js';
import { ProductBench } from './bench.js';
import { installationFor } from './installation.js';
import type { EditorOptions } from './options.js';

const FROM_ANOTHER_SITE =
  'This editor answers only its own page. If it is behind a proxy, that must pass on the header Host, or set X-Forwarded-Host.';

const OPENED_FOR_HEADER = 'x-localepack-opened-for';

/** It never throws, so no framework shows anyone a stack. */
export async function answerInProduct<Incoming>(
  question: Question,
  incoming: Incoming,
  options: EditorOptions<Incoming>,
): Promise<Answer> {
  function report(error: unknown): void {
    if (!options.onWarning) return console.error(error);
    options.onWarning(
      error instanceof LocalepackError ? error : located(error, 'PROVIDER_FAILED', {}, 'The editor has failed: '),
    );
  }
  let admission: Admission | undefined;
  try {
    admission = admissionOf(await options.authorize(incoming));
  } catch (error) {
    report(error);
  }
  if (!admission) return plainText('You may not change the texts here. Sign in, and load the page again.', 403);
  if (question.query.has('call') && isFromAnotherSite(question))
    return json({ message: FROM_ANOTHER_SITE, isFromEditor: true } satisfies Problem, 403);
  if (question.path.endsWith('/pick.js')) return pageFile('pick.js')!;

  const workbench = new ProductBench(installationFor(options), options.store, admission, options.locked ?? []);
  // Someone else may have signed in since the page was opened. What was typed for one tenant must not be saved for another.
  if ((question.header(OPENED_FOR_HEADER) ?? workbench.id) !== workbench.id)
    return plainText('This page was opened by someone else. Load it again.', 403);
  return answer(question, workbench, report);
}
