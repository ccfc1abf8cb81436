// Leads a request to a file of the page or to a call. Whoever asks has been let in already.
import { LocalepackError } from '../../../portable/base/errors.js';
import { Failure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import { DOWNLOADS, READS, UPLOADS, WRITES } from '../api/calls.js';
import { Fields } from '../api/input.js';
import { Rejection, type Workbench } from '../api/workbench.js';
import type { Problem } from '../protocol.js';
import { type Answer, answerWith, json, plainText, type Question } from './exchange.js';
import { pageFile } from './page-files.js';

const LARGEST_CALL = 2 ** 20;
const LARGEST_FILE = 32 * 2 ** 20;

/** The page sends it with every call, with its own origin in it. A form cannot, and another site's script would need a leave that it never gets. */
export const PROOF_HEADER = 'x-localepack-editor';

const named = <Calls extends object>(calls: Calls, name: string): Calls[keyof Calls] | undefined =>
  Object.hasOwn(calls, name) ? calls[name as keyof Calls] : undefined;

/** @param onError Hears of a failure that is no fault of the request or of a file. */
export async function answer(
  question: Question,
  workbench: Workbench,
  onError: (error: unknown) => void,
): Promise<Answer> {
  const { query, method } = question;
  const isRead = method === 'GET' || method === 'HEAD';
  const call = query.get('call');
  if (call === null) return (isRead && pageFile(query.get('file') ?? '')) || plainText('There is no such page.', 404);
  try {
    if (!isRead && (method !== 'POST' || !question.header(PROOF_HEADER)))
      throw new Rejection(403, 'Only the editor itself may change a text.');
    return await (isRead ? read : write)(call, question, workbench);
  } catch (error) {
    return failure(error, onError);
  }
}

async function read(name: string, { query }: Question, workbench: Workbench): Promise<Answer> {
  const fields = new Fields(Object.fromEntries(query));
  const download = await named(DOWNLOADS, name)?.(workbench, fields);
  if (download)
    return answerWith(download.type, download.content, 200, {
      'Content-Disposition': `attachment; filename="${download.name}"`,
    });
  return json(await (named(READS, name) ?? unknownCall)(workbench, fields));
}

async function write(name: string, question: Question, workbench: Workbench): Promise<Answer> {
  const upload = named(UPLOADS, name);
  if (upload)
    return json(
      await upload(workbench, new Fields(Object.fromEntries(question.query)), await question.body(LARGEST_FILE)),
    );
  const call = named(WRITES, name) ?? unknownCall;
  return json(await call(workbench, new Fields(parsed(await question.body(LARGEST_CALL)))));
}

function unknownCall(): never {
  throw new Rejection(404, 'There is no such call. Load the page again.');
}

function parsed(body: Uint8Array): unknown {
  try {
    return JSON.parse(Buffer.from(body).toString());
  } catch {
    throw new Rejection(400, 'The request is not JSON.');
  }
}

const NO_RIGHT = 'It is read-only, or belongs to another user. Have that changed, and save again.';
const NO_ROOM = 'The disk is full. Have some space freed, and save again.';
const ADVICE: Readonly<Record<string, string>> = {
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: NO_RIGHT,
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
};

function failure(error: unknown, onError: (error: unknown) => void): Answer {
  const problem = (message: string, status: number): Answer => json({ message } satisfies Problem, status);
  if (error instanceof Rejection) return problem(error.message, error.status);
  const advice =
    error instanceof LocalepackError && ADVICE[(error.cause as NodeJS.ErrnoException | undefined)?.code ?? ''];
  if (advice && error.code === 'UNWRITABLE_FILE')
    return problem(`${shown(error.file!)} cannot be written. ${advice}`, 422);
  // A store from another package may have another copy of the class.
  if (error instanceof Failure || (error instanceof Error && 'reason' in error)) return problem(error.message, 422);
  onError(error);
  const { syscall, code } = error as NodeJS.ErrnoException;
  return problem(`The server met an error${syscall ? ` (${code})` : ''}. Its log has the details.`, 500);
}
