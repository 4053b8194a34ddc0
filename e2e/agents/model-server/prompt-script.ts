import { existsSync } from 'node:fs';
import type { Call, Step, ToolNames } from './tools.ts';

interface Script {
  steps: Step[];
  /** What the model says after the last step. */
  answer?: string;
}

const LINE = /^>(read|edit|write|run|tools|tool|say|when)\b ?(.*)$/gm;

/** The script that a prompt spells out, a step a line, if it has one. `docs/contributing.md` lists the steps. */
export function promptScript(prompt: string, toolNames: ToolNames): Script | undefined {
  const lines = [...prompt.matchAll(LINE)];
  if (lines.length === 0) return undefined;
  const script: Script = { steps: [] };
  for (const [, verb, rest = ''] of lines) {
    const text = rest.replaceAll('\\n', '\n');
    const [file = '', ...values] = text.split(' | ');
    const [from = '', to = ''] = values;
    if (verb === 'when' && !existsSync(file)) return { ...script, answer: 'Waiting.' };
    if (verb === 'read') script.steps.push((tools) => tools.read(file));
    if (verb === 'edit') script.steps.push((tools) => tools.edit(file, from, to));
    if (verb === 'write') script.steps.push((tools) => tools.create(file, values.join(' | ')));
    if (verb === 'run') script.steps.push((tools) => tools.run(rest));
    if (verb === 'tool') script.steps.push(() => namedCall(rest));
    if (verb === 'tools') script.answer = toolNames.join(', ');
    if (verb === 'say') script.answer = text;
  }
  return script;
}

function namedCall(line: string): Call {
  const [name = ''] = line.split(' ');
  return [name, JSON.parse(line.slice(name.length).trim() || '{}')];
}
