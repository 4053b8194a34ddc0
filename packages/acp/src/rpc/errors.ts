export const ErrorCode = {
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  cancelled: -32800,
  authRequired: -32000,
  resourceNotFound: -32002,
} as const;

/** Fails one request. The connection goes on. */
export class ProtocolError extends Error {
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }

  /** What the other side is told about anything that a handler throws. */
  static from(error: unknown): ProtocolError {
    if (error instanceof ProtocolError) return error;
    return new ProtocolError(ErrorCode.internal, error instanceof Error ? error.message : String(error));
  }
}

/** The connection has ended. Every pending request is rejected with this, and so is every later one. */
export class ConnectionError extends Error {}
