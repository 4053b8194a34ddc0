import {
  type Attachment,
  type Diff,
  describeDecision,
  type Entry,
  type EntryId,
  type Finding,
  type MessageEntry,
  repeatsFindings,
  type SessionState,
  type ToolContent,
  type ToolEntry,
  type TurnEntry,
  terminalText,
  UNTITLED,
  unfenced,
} from '@flybridge/protocol';
import { structuredPatch } from 'diff';
import type { Store } from '../../../store/store.ts';
import { allEntries } from '../../journal/all-entries.ts';
import { closeFence, codeBlock, inline, quoted } from './markdown-text.ts';

/** An exact diff costs the square of this. Past it, the old lines are shown and then the new. */
const MAX_EXACT_EDITS = 2_000;

/** A session for people to read. An agent's Markdown stays as it is; all else is quoted so that it stays text. */
export async function* exportMarkdown(store: Store, state: SessionState): AsyncGenerator<string> {
  const { id: sessionId, title, agentName, folder } = state;
  yield `# ${inline(title ?? UNTITLED)}\n\n${inline(agentName)} in ${inline(folder)}\n`;
  const subagents = new Map<EntryId | undefined, string>();
  let speaker: string | undefined;
  for await (const entry of allEntries(store, sessionId)) {
    if (entry.kind === 'turn' || (entry.kind === 'message' && entry.partOf)) continue;
    if (entry.kind === 'subagent') subagents.set(entry.id, entry.title);
    const isPrompt = entry.kind === 'message' && entry.role === 'user' && entry.parent === undefined;
    const subagent = subagents.get(entry.parent);
    const next = isPrompt ? `You · ${timeOf(entry)}` : inline(subagent ? `${agentName}: ${subagent}` : agentName);
    if (isPrompt || next !== speaker) yield `\n## ${next}\n`;
    speaker = next;
    const blocks = await blocksOf(entry, store, sessionId);
    for (const block of blocks) if (block) yield `\n${block.trimEnd()}\n`;
  }
}

async function blocksOf(
  entry: Exclude<Entry, TurnEntry>,
  store: Store,
  sessionId: string,
): Promise<(string | undefined)[]> {
  switch (entry.kind) {
    case 'message':
      return messageBlocks((await store.messageParts(sessionId, entry.id)).filter((part) => part.kind === 'message'));
    case 'tool': {
      const { content: items = [], findings } = entry.body ?? {};
      const content = items
        .filter((item) => !repeatsFindings(item, findings))
        .map((item) => contentBlock(item, store, sessionId));
      return [...toolHead(entry), findings?.map(findingItem).join('\n'), ...(await Promise.all(content))];
    }
    case 'plan':
      return [
        '**Plan**',
        entry.items.map(({ text, status }) => `- [${status === 'completed' ? 'x' : ' '}] ${inline(text)}`).join('\n'),
      ];
    case 'marker':
      return [`> **${inline(entry.text)}**`, entry.detail && codeBlock(entry.detail)];
    case 'note':
      return [`**${inline(entry.title || entry.subject)}**`, closeFence(entry.text), attached(entry.attachments)];
    case 'subagent':
      return [`**Subagent: ${inline(entry.title)}** ${inline(entry.error ?? entry.description ?? '')}`];
  }
}

function messageBlocks(parts: MessageEntry[]): (string | undefined)[] {
  const text = parts.map((part) => part.text).join('');
  const files = attached(parts.flatMap((part) => part.attachments ?? []));
  switch (parts[0]?.role) {
    case 'user':
      // A page shows a prompt as it was typed. Code or a log in it would not survive as Markdown.
      return [text.trim().includes('\n') ? codeBlock(text) : inline(text), files];
    case 'thought':
      return [quoted(`*Thought:*\n\n${closeFence(text)}`), files];
    default:
      return [closeFence(text), files];
  }
}

function toolHead({ title, status, exit, decisions = [], body }: ToolEntry): (string | undefined)[] {
  const ending = exit?.signal ?? (typeof exit?.exitCode === 'number' ? `exit ${exit.exitCode}` : undefined);
  const last = decisions.at(-1);
  // Agents report a call that they were not allowed to make as failed.
  const refusal = last && !last.allowed && { user: 'rejected', rule: 'denied by a rule', nobody: '' }[last.by.kind];
  const outcome = refusal || [status.replace('_', ' '), ending].filter(Boolean).join(', ');
  return [
    `**${inline(title) || 'Tool call'}** (${inline(outcome)})`,
    body?.command && codeBlock(body.command, 'sh'),
    ...decisions.map((decision) => `*${inline(describeDecision(decision))}*`),
  ];
}

function findingItem({ path, line, summary, detail }: Finding): string {
  return `- **${inline(line ? `${path}:${line}` : path)}** ${inline(summary)}${detail ? `\n  - ${inline(detail)}` : ''}`;
}

async function contentBlock(item: ToolContent, store: Store, sessionId: string): Promise<string | undefined> {
  switch (item.type) {
    case 'text':
      return codeBlock(terminalText(unfenced(item.text)));
    case 'diff':
      return (item.note ? `${inline(item.note)}\n\n` : '') + codeBlock(unified(item), 'diff');
    case 'terminal':
      return codeBlock(await store.outputText(sessionId, item.terminalId));
    case 'attachment':
      return attached([item.attachment]);
    case 'session':
      return `Session: ${inline(item.title)}`;
  }
}

/** Without line numbers, since either side may be a snippet. */
function unified({ path, oldText, newText }: Diff): string {
  const patch = structuredPatch('', '', oldText ?? '', newText, '', '', { maxEditLength: MAX_EXACT_EDITS, context: 3 });
  const whole = (sign: string, text: string): string[] => text.split('\n').map((line) => sign + line);
  const hunks = patch?.hunks ?? [{ lines: [...whole('-', oldText ?? ''), ...whole('+', newText)] }];
  const lines = hunks.flatMap((hunk) => ['@@', ...hunk.lines.filter((line) => !line.startsWith('\\'))]);
  return [`--- ${oldText === null ? '/dev/null' : path}`, `+++ ${path}`, ...lines].join('\n');
}

function attached(attachments: Attachment[] = []): string {
  return attachments.map(({ name }) => `- Attached: ${inline(name)}`).join('\n');
}

function timeOf({ at }: Entry): string {
  return `${new Date(at).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
