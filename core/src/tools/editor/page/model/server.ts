// The calls to the server. Each address is relative, so the page works under any path.
import type { Downloads, Input, Output, Problem, Reads, Uploads, Writes } from '../../protocol.js';
import { say } from '../words.js';
import { state, update } from './state.js';

/** A call that has failed. Its message is for the person at the page. */
class CallFailure extends Error {
  constructor(
    message: string,
    /** It is absent if the server did not answer. */
    readonly status?: number,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Whether the server has answered a call, and refused it. */
export const isRefusal = (error: unknown): error is CallFailure =>
  error instanceof CallFailure && error.status !== undefined;

const LONGEST_WAIT_MS = 60_000;

function noteConnection(connection: typeof state.connection): void {
  if (state.connection !== connection) update({ connection });
}

async function request(name: string, query: object, body?: { type: string; content: BodyInit }): Promise<Response> {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const response = await fetch(`?${new URLSearchParams([['call', name], ...given])}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      'X-Localepack-Editor': location.origin,
      ...(state.project?.live && { 'X-Localepack-Opened-For': state.project.id }),
      ...(body && { 'Content-Type': body.type }),
    },
    body: body?.content ?? null,
    // A product leads someone who is signed out to its own page for that.
    redirect: 'manual',
    signal: AbortSignal.timeout(LONGEST_WAIT_MS),
  }).catch(() => undefined);
  if (response?.ok) {
    noteConnection('fine');
    return response;
  }
  const problem = (await response?.json().catch(() => undefined)) as Partial<Problem> | undefined;
  const isShutOut = response?.type === 'opaqueredirect' || response?.status === 401 || response?.status === 403;
  if (isShutOut && !problem?.isFromEditor) {
    noteConnection('refused');
    throw new CallFailure(say('connection.refused'));
  }
  if (response && problem?.message) {
    noteConnection('fine');
    throw new CallFailure(problem.message, response.status);
  }
  // A proxy has refused the request, or cannot reach the server.
  if (response && response.status < 500)
    throw new CallFailure(`${response.status} ${response.statusText}`, response.status);
  noteConnection('lost');
  throw new CallFailure(say('save.offline'));
}

export const read = async <Name extends keyof Reads>(
  name: Name,
  input: Input<Reads[Name]>,
): Promise<Output<Reads[Name]>> => (await request(name, input as object)).json();

/** No body parser takes this type for its own, so the server gets the bytes whatever runs before it. */
const RAW = 'application/octet-stream';

export const write = async <Name extends keyof Writes>(
  name: Name,
  input: Input<Writes[Name]>,
): Promise<Output<Writes[Name]>> => (await request(name, {}, { type: RAW, content: JSON.stringify(input) })).json();

export const upload = async <Name extends keyof Uploads>(
  name: Name,
  input: Input<Uploads[Name]>,
  file: File,
): Promise<Output<Uploads[Name]>> =>
  (await request(name, input as object, { type: RAW, content: await file.arrayBuffer() })).json();

/** Has the browser save a file, and gives its name. */
export async function download<Name extends keyof Downloads>(
  name: Name,
  input: Input<Downloads[Name]>,
): Promise<string> {
  const response = await request(name, input as object);
  const link = document.createElement('a');
  link.download = /filename="(.*)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? name;
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LONGEST_WAIT_MS);
  return link.download;
}

/** Gives a function that runs `work`, one run at a time. Calls that come meanwhile share one further run. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () =>
    (waiting ??= running.then(() => {
      waiting = undefined;
      return (running = work().catch(reportError));
    }));
}
