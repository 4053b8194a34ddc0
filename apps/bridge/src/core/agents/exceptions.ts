import type { TokenScope } from '@flybridge/acp';

/** The only place where an agent's name decides behaviour. Everything else acts on capabilities. */
export interface Exceptions {
  /** Answer `fs/read_text_file` for a missing file with empty content instead of "Resource not found". */
  missingFileIsEmpty?: boolean;
  /** A request to run a command outside the agent's sandbox looks the same as one to run it inside. */
  hidesSandboxEscape?: boolean;
  /** A file that an edit names without a diff may be deleted, or moved to a place that the request does not name. */
  omitsLargeDiffs?: boolean;
  /** What the tokens at the end of a turn count, if not that turn. */
  tokenScope?: TokenScope;
}

/** By the name that the agent gives in its reply to `initialize`. */
const EXCEPTIONS = new Map<string, Exceptions>([
  // It reads a file before it creates it, and takes any error from that read as a reason to give up.
  ['gemini-cli', { missingFileIsEmpty: true }],
  // Its requests leave out the model's `sandbox_permissions`, and any diff above a size limit.
  ['@agentclientprotocol/codex-acp', { hidesSandboxEscape: true, omitsLargeDiffs: true }],
  // It reports a running total, which begins at zero in each process.
  ['Copilot', { tokenScope: 'process' }],
  // It leaves out every call of the model but the turn's last.
  ['OpenCode', { tokenScope: 'last-call' }],
]);

export function exceptionsFor(agentName: string | undefined): Exceptions {
  return EXCEPTIONS.get(agentName ?? '') ?? {};
}
