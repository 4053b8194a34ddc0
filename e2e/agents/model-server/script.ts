import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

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
 */

export interface JsonSchema {
  type?: string;
  enum?: unknown[];
  properties?: Record<string, JsonSchema>;
}

/** A request, whichever API it came in by. */
export interface Question {
  toolNames: (string | undefined)[];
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

type Call = [name: string, input: object | string];

interface Tools {
  read(file: string): Call;
  edit(file: string, from: string, to: string): Call;
  create(file: string, line: string): Call;
  run(command: string): Call;
}

const SCRIPTS: Record<string, ((tools: Tools, names: Question['toolNames']) => Call)[]> = {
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
function mcpCall(names: Question['toolNames'], tool: string, input: object): Call {
  const listed = names.find((name) => name?.endsWith(tool));
  return listed || !names.includes('tool_search') ? [listed ?? tool, input] : ['tool_search', { query: tool }];
}

/** Each agent's own tools, recognised by the names that it offers. */
function toolsFor(names: Question['toolNames'], cwd: string | undefined): Tools | undefined {
  const whole = (file: string): string => (cwd ? `${cwd}/${file}` : file);
  const description = 'Run the command';
  // Claude
  if (names.includes('Bash')) {
    return {
      read: (file) => ['Read', { file_path: whole(file) }],
      edit: (file, from, to) => ['Edit', { file_path: whole(file), old_string: from, new_string: to }],
      create: (file, line) => ['Write', { file_path: whole(file), content: `${line}\n` }],
      run: (command) => ['Bash', { command, description }],
    };
  }
  // Gemini CLI
  if (names.includes('run_shell_command')) {
    return {
      read: (file) => ['read_file', { file_path: file }],
      edit: (file, from, to) => [
        'replace',
        { file_path: file, instruction: 'Change the greeting', old_string: from, new_string: to },
      ],
      create: (file, line) => ['write_file', { file_path: file, content: `${line}\n` }],
      run: (command) => ['run_shell_command', { command, description }],
    };
  }
  // OpenCode
  if (names.includes('bash')) {
    return {
      read: (file) => ['read', { filePath: whole(file) }],
      edit: (file, from, to) => ['edit', { filePath: whole(file), oldString: from, newString: to }],
      create: (file, line) => ['write', { filePath: whole(file), content: `${line}\n` }],
      run: (command) => ['bash', { command, description }],
    };
  }
  // Codex reads through the shell, and its patch tool takes free text instead of JSON.
  if (names.includes('exec_command')) {
    const patch = (body: string): Call => ['apply_patch', `*** Begin Patch\n${body}\n*** End Patch\n`];
    return {
      read: (file) => ['exec_command', { cmd: `sed -n 1,200p ${file}` }],
      edit: (file, from, to) => patch(`*** Update File: ${file}\n@@\n-${from}\n+${to}`),
      create: (file, line) => patch(`*** Add File: ${file}\n+${line}`),
      run: (cmd) => ['exec_command', { cmd, yield_time_ms: 30_000 }],
    };
  }
  return undefined;
}

/** Agents put context of their own into user messages. The user did not say it. */
const INJECTED = /^\s*(<[a-z][\w-]*[ >]|# AGENTS\.md|\[Request interrupted)/;
const FROM_PROXY = /<project-instructions .*?<\/project-instructions>/gs;
const CWD = /(?:[Ww]orking directory: |<cwd>)(\/[^\n<"\\]+)/;

export function decide({ history, toolNames, json }: Question, rawRequest: string): Reply {
  const tools = toolsFor(toolNames, CWD.exec(rawRequest)?.[1]);
  if (json) return { text: JSON.stringify(plainestValue(json)) };
  // A title, a summary or the like.
  if (!tools) return { text: 'Scripted session' };

  const items = history
    .map((item) => ({ ...item, user: item.user?.replace(FROM_PROXY, '').trim() }))
    .filter((item) => item.result || (item.user && !INJECTED.test(item.user)));
  const last = items.findLastIndex((item) => item.user);
  const keyword = items[last]?.user?.match(/SLOW|RECALL|CREATE|SLEEP|\bMCP\b|\bASK\b/g)?.at(-1);
  if (keyword === 'SLOW') return { text: 'tick '.repeat(60), delay: 500 };
  if (keyword === 'RECALL') return { text: `User messages: ${items.filter((item) => item.user).length}` };

  const resultsSincePrompt = items.length - 1 - last;
  const next = SCRIPTS[keyword ?? 'default']?.[resultsSincePrompt];
  if (!next) return { text: 'That was the last step. DONE' };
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
