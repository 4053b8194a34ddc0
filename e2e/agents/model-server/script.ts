import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { promptScript } from './prompt-script.ts';
import { type Call, type Step, type ToolNames, toolsFor } from './tools.ts';

/**
 * What the scripted model says. It keeps no state: each reply follows from the history in the request.
 * A word in the prompt picks the script:
 *
 *   (none)   say something, read greeting.txt, edit hello to goodbye, run cat, say "… DONE"
 *   SLOW     stream text for 30 s
 *   RECALL   say how many user messages the history holds, this one included
 *   CREATE   create new.txt, say "… DONE"
 *   MCP      call the MCP tool secret_word, say "… DONE"
 *   ASK      call the MCP tool consult_user, say "… DONE"
 *   SLEEP    run a command that prints two lines 1 s apart and waits 20 s, say "… DONE"
 *
 * Or the prompt spells out a script of its own, which `prompt-script.ts` reads.
 */

export interface JsonSchema {
  type?: string;
  enum?: unknown[];
  properties?: Record<string, JsonSchema>;
}

/** A request, whichever API it came in by. */
export interface Question {
  toolNames: ToolNames;
  /** The schema of a side request that wants structured output. */
  json: JsonSchema | undefined;
  history: { user?: string; result?: true }[];
}

export interface Reply {
  text: string;
  call?: { id: string; name: string; input: object | string };
  /** Between two words, in milliseconds. */
  delay?: number;
}

const SCRIPTS: Record<string, Step[]> = {
  MCP: [(_, names) => mcpCall(names, 'secret_word', {})],
  ASK: [(_, names) => mcpCall(names, 'consult_user', { question: 'Which jam?', choices: ['Plum', 'Quince'] })],
  default: [
    (t) => t.read('greeting.txt'),
    (t) => t.edit('greeting.txt', 'hello', 'goodbye'),
    (t) => t.run('cat greeting.txt'),
  ],
  CREATE: [(t) => t.create('new.txt', 'fresh')],
  SLEEP: [(t) => t.run('echo first; sleep 1; echo second; sleep 20')],
};

/** Agents put the server's name before the tool's, each in its own way. Codex lists a tool only after a search for it. */
function mcpCall(names: ToolNames, tool: string, input: object): Call {
  const listed = names.find((name) => name?.endsWith(tool));
  return listed || !names.includes('tool_search') ? [listed ?? tool, input] : ['tool_search', { query: tool }];
}

/** Agents put context of their own into user messages. The user did not say it. */
const INJECTED = /^\s*(<[a-z][\w-]*[ >]|# AGENTS\.md|\[Request interrupted)/;
const FROM_PROXY = /<project-instructions .*?<\/project-instructions>/gs;
/** Copilot puts the time before the user's words, and an agent that joins a prompt's blocks puts the revert notice there. */
const PREFIX = /^(\s*<(current_datetime|reverted)>.*?<\/\2>)+/s;
const CWD = /(?:[Ww]orking (?:in the )?directory: |<cwd>)(\/[^\n<"\\]+)/;

export function decide({ history, toolNames, json }: Question, rawRequest: string): Reply {
  const tools = toolsFor(toolNames, CWD.exec(rawRequest)?.[1]);
  if (json) return { text: JSON.stringify(plainestValue(json)) };
  // A title, a summary or the like.
  if (!tools) return { text: 'Scripted session' };

  const items = history
    .map((item) => ({ ...item, user: item.user?.replace(FROM_PROXY, '').replace(PREFIX, '').trim() }))
    .filter((item) => item.result || (item.user && !INJECTED.test(item.user)));
  const last = items.findLastIndex((item) => item.user);
  const keyword = items[last]?.user?.match(/SLOW|RECALL|CREATE|SLEEP|\bMCP\b|\bASK\b/g)?.at(-1);
  if (keyword === 'SLOW') return { text: 'tick '.repeat(60), delay: 500 };
  if (keyword === 'RECALL') return { text: `User messages: ${items.filter((item) => item.user).length}` };

  const resultsSincePrompt = items.length - 1 - last;
  const own = promptScript(items[last]?.user ?? '', toolNames);
  const next = (own?.steps ?? SCRIPTS[keyword ?? 'default'])?.[resultsSincePrompt];
  if (!next) return { text: own?.answer ?? 'That was the last step. DONE' };
  const [name, input] = next(tools, toolNames);
  return {
    text: resultsSincePrompt === 0 ? 'I will start with the file.' : '',
    call: { id: newId('call'), name, input },
  };
}

function plainestValue(schema: JsonSchema): unknown {
  if (schema.enum) return schema.enum[0];
  switch (String(schema.type ?? 'object').toLowerCase()) {
    case 'object':
      return Object.fromEntries(
        Object.entries(schema.properties ?? {}).map(([key, part]) => [key, plainestValue(part)]),
      );
    case 'array':
      return [];
    case 'boolean':
      return false;
    case 'integer':
    case 'number':
      return 1;
    default:
      return 'Scripted session';
  }
}

export function newId(prefix: string): string {
  return `${prefix}_${randomUUID().replaceAll('-', '').slice(0, 16)}`;
}

export async function* words({ text, delay = 10 }: Reply): AsyncGenerator<string> {
  for (const word of text.match(/\S+\s*/g) ?? []) {
    yield word;
    await sleep(delay);
  }
}
