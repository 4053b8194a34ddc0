import { commandIn } from '../extensions/command-input.ts';
import { exitIn } from '../extensions/exit-status.ts';
import { failureReasonIn } from '../extensions/failure-reason.ts';
import { findingsIn } from '../extensions/findings.ts';
import { withPlainOutput } from '../extensions/plain-output.ts';
import type { ToolPatch } from '../model/tool-patch.ts';

/** A patch of a call, with all that its raw input and output tell beyond ACP's own fields. */
export function withRawFields(patch: ToolPatch, raw: { rawInput?: unknown; rawOutput?: unknown }): ToolPatch {
  const { rawInput, rawOutput } = raw;
  const reason = patch.status === 'failed' && !patch.content?.length && failureReasonIn(rawOutput);
  return {
    ...patch,
    command: commandIn(rawInput),
    findings: findingsIn(rawInput),
    exit: exitIn(rawOutput),
    content: withPlainOutput(patch.content, rawOutput),
    moreContent: reason ? [{ type: 'text', text: reason }] : undefined,
  };
}
