/** `away`: the machine that would answer is out of reach. A command never gets it, and waits for the machine. */
export type ErrorCode = 'invalid' | 'forbidden' | 'not-found' | 'conflict' | 'away' | 'internal';

/** A refusal whose message is written for the user. */
export class Refusal extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function noSuchSession(): Refusal {
  return new Refusal('not-found', 'There is no such session on this bridge.');
}
