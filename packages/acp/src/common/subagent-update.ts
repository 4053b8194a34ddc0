import type { ToolStatus } from '@flybridge/protocol';
import * as z from 'zod';
import type { SubagentPatch } from '../model/subagents.ts';
import { clearable, maybe, shortText } from './lenient.ts';

const state = z.object({
  state: z.string(),
  stopReason: maybe(z.string()),
  error: maybe(z.object({ message: shortText(1_000) })),
});

/** Absence keeps a field, and null clears it. */
const subagentUpdate = z.object({
  sessionId: z.string(),
  title: clearable(shortText(200)),
  description: clearable(shortText(2_000)),
  capabilities: clearable(z.object({ cancel: z.unknown().optional() })),
  state: clearable(state),
  cwd: clearable(z.string()),
});

export function readSubagentUpdate(update: unknown): {
  sessionId: string;
  cwd: string | null | undefined;
  patch: SubagentPatch;
} {
  const { sessionId, title, description, capabilities, state: reported, cwd } = subagentUpdate.parse(update);
  const patch: SubagentPatch = {
    ...(title !== undefined && { title: title || 'Subagent' }),
    ...(description !== undefined && { description: description ?? undefined }),
    ...(capabilities !== undefined && { canCancel: Boolean(capabilities?.cancel) }),
    ...(reported !== undefined && {
      status: reported ? statusOf(reported) : undefined,
      error: reported?.error?.message,
    }),
  };
  return { sessionId, cwd, patch };
}

function statusOf({ state: name, stopReason = 'end_turn' }: z.infer<typeof state>): ToolStatus | undefined {
  if (name === 'running') return 'in_progress';
  if (name === 'requires_action') return 'pending';
  if (name !== 'idle') return undefined;
  return stopReason === 'end_turn' ? 'completed' : stopReason === 'error' ? 'failed' : 'unfinished';
}
