import { type Api, type Content, partsOf } from './api.ts';
import { type JsonSchema, newId, type Question, type Reply, words } from './script.ts';

interface Tool {
  type: string;
  name?: string;
  /** Those in a namespace. */
  tools?: Tool[];
}

interface Body {
  tools?: Tool[];
  text?: { format?: { schema?: JsonSchema } };
  input: Content<{ type: string; role: string; content: Content; tools?: Tool[] }>;
}

interface OutputItem {
  type: string;
  id: string;
  [field: string]: unknown;
}

function namesOf({ type, name = type, tools }: Tool): string[] {
  return tools ? tools.map((tool) => `${name}/${tool.name}`) : [name];
}

function callItem({ name, input }: NonNullable<Reply['call']>): { type: string; [field: string]: unknown } {
  if (name === 'tool_search') return { type: 'tool_search_call', execution: 'client', arguments: input };
  if (typeof input === 'string') return { type: 'custom_tool_call', name, input };
  const [own, namespace] = name.split('/').reverse();
  return { type: 'function_call', name: own, namespace, arguments: JSON.stringify(input) };
}

function response({ text, call }: Reply, model: string): { output: OutputItem[]; [field: string]: unknown } {
  const output: OutputItem[] = [];
  if (text) {
    output.push({
      type: 'message',
      id: newId('msg'),
      role: 'assistant',
      status: 'completed',
      content: [{ type: 'output_text', text, annotations: [] }],
    });
  }
  if (call) output.push({ id: newId('fc'), call_id: call.id, status: 'completed', ...callItem(call) });
  const usage = { input_tokens: 100, output_tokens: 10, total_tokens: 110 };
  return { id: newId('resp'), object: 'response', status: 'completed', model, output, usage };
}

/** The OpenAI Responses API. */
export const responses: Api<Body> = {
  read: (body) => ({
    // A search's output lists the tools that it found.
    toolNames: [body, ...partsOf(body.input)].flatMap(({ tools = [] }) => tools.flatMap(namesOf)),
    json: body.text?.format?.schema,
    history: partsOf(body.input).flatMap((item): Question['history'] => {
      if (item.type?.endsWith('_call_output')) return [{ result: true }];
      return item.role === 'user' ? partsOf(item.content).map((part) => ({ user: part.text })) : [];
    }),
  }),
  whole: response,
  async *stream(reply, model) {
    const whole = response(reply, model);
    yield { type: 'response.created', response: { ...whole, status: 'in_progress', output: [] } };
    for (const [output_index, item] of whole.output.entries()) {
      const isText = item.type === 'message';
      yield { type: 'response.output_item.added', output_index, item: isText ? { ...item, content: [] } : item };
      for await (const delta of isText ? words(reply) : []) {
        yield { type: 'response.output_text.delta', item_id: item.id, output_index, content_index: 0, delta };
      }
      yield { type: 'response.output_item.done', output_index, item };
    }
    yield { type: 'response.completed', response: whole };
  },
};
