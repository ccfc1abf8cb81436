/** A tool cannot do what it was asked to. */
export class Failure extends Error {}

/** It was asked for the wrong thing, or in the wrong place. */
export class UsageFailure extends Failure {}
