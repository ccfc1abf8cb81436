/** A tool cannot do what it was asked to. */
export class Failure extends Error {}

/** A tool was given the wrong arguments, or was run in the wrong place. */
export class UsageFailure extends Failure {}
