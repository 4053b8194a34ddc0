/** The only place where an agent's name decides behaviour. Everything else acts on capabilities. */
export interface Exceptions {
  /** Answer `fs/read_text_file` for a missing file with empty content instead of "Resource not found". */
  missingFileIsEmpty?: boolean;
}

/** By the name that the agent gives in its reply to `initialize`. */
const EXCEPTIONS = new Map<string, Exceptions>([
  // It reads a file before it creates it, and takes any error from that read as a reason to give up.
  ['gemini-cli', { missingFileIsEmpty: true }],
]);

export function exceptionsFor(agentName: string | undefined): Exceptions {
  return EXCEPTIONS.get(agentName ?? '') ?? {};
}
