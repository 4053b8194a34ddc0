import { type Finding, isPrompt } from '@flybridge/protocol';
import type { Store } from '../../store/store.ts';
import { allEntries } from './all-entries.ts';

/** The agent's last message since the last prompt, and the findings that its calls have reported since. */
export async function lastAnswer(store: Store, sessionId: string): Promise<{ text: string; findings: Finding[] }> {
  let answer = { text: '', findings: [] as Finding[] };
  for await (const entry of allEntries(store, sessionId)) {
    if (isPrompt(entry)) answer = { text: '', findings: [] };
    else if (entry.kind === 'tool') answer.findings.push(...(entry.body?.findings ?? []));
    else if (entry.kind === 'message' && entry.role === 'agent' && entry.parent === undefined)
      answer.text = (entry.partOf ? answer.text : '') + entry.text;
  }
  return answer;
}
