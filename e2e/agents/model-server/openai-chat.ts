import { type Api, type Content, partsOf } from './api.ts';
import { type JsonSchema, newId, type Question, type Reply, words } from './script.ts';

interface Body {
  tools?: { function?: { name: string } }[];
  response_format?: { json_schema?: { schema?: JsonSchema } };
  messages: { role: string; content: Content }[];
}

const usage = { prompt_tokens: 100, completion_tokens: 10, total_tokens: 110 };
const finishReason = ({ call }: Reply): string => (call ? 'tool_calls' : 'stop');
const head = (model: string): object => ({ id: newId('chatcmpl'), created: Math.floor(Date.now() / 1000), model });
const toolCalls = ({ call }: Reply): object[] | undefined =>
  call && [
    { index: 0, id: call.id, type: 'function', function: { name: call.name, arguments: JSON.stringify(call.input) } },
  ];

/** The OpenAI Chat Completions API. */
export const chat: Api<Body> = {
  read: (body) => ({
    toolNames: (body.tools ?? []).map((tool) => tool.function?.name),
    json: body.response_format?.json_schema?.schema,
    history: body.messages.flatMap(({ role, content }): Question['history'] => {
      if (role === 'tool') return [{ result: true }];
      return role === 'user' ? partsOf(content).map((part) => ({ user: part.text })) : [];
    }),
  }),
  whole: (reply, model) => ({
    ...head(model),
    object: 'chat.completion',
    choices: [
      {
        index: 0,
        message: { role: 'assistant', content: reply.text, tool_calls: toolCalls(reply) },
        finish_reason: finishReason(reply),
      },
    ],
    usage,
  }),
  async *stream(reply, model) {
    const shared = { ...head(model), object: 'chat.completion.chunk' };
    const chunk = (delta: object, reason: string | null = null) => ({
      ...shared,
      choices: [{ index: 0, delta, finish_reason: reason }],
    });
    yield chunk({ role: 'assistant' });
    for await (const content of words(reply)) yield chunk({ content });
    if (reply.call) yield chunk({ tool_calls: toolCalls(reply) });
    yield { ...chunk({}, finishReason(reply)), usage };
    yield '[DONE]';
  },
};
