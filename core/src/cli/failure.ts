export const PROBLEMS_FOUND = 1;
export const WRONG_USAGE = 2;

/** Ends the command with a message and an exit status. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: typeof PROBLEMS_FOUND | typeof WRONG_USAGE = PROBLEMS_FOUND,
  ) {
    super(message);
  }
}
