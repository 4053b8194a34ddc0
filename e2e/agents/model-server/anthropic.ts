import { type Api, type Content, partsOf } from './api.ts';
import { type JsonSchema, newId, type Reply, words } from './script.ts';

interface Body {
  tools?: { name: string }[];
  output_config?: { format?: { schema?: JsonSchema } };
  messages: { role: string; content: Content<{ type: string }> }[];
}

const usage = { input_tokens: 100, output_tokens: 10 };
const stopReason = ({ call }: Reply): string => (call ? 'tool_use' : 'end_turn');

/** The Anthropic Messages API. */
export const anthropic: Api<Body> = {
  read: (body) => ({
    toolNames: (body.tools ?? []).map((tool) => tool.name),
    json: body.output_config?.format?.schema,
    history: body.messages
      .filter(({ role }) => role === 'user')
      .flatMap(({ content }) => partsOf(content))
      .map((part) => (part.type === 'tool_result' ? { result: true } : { user: part.text })),
  }),
  whole: (reply, model) => ({
    id: newId('msg'),
    type: 'message',
    role: 'assistant',
    model,
    content: [
      reply.text && { type: 'text', text: reply.text },
      reply.call && { type: 'tool_use', ...reply.call },
    ].filter(Boolean),
    stop_reason: stopReason(reply),
    stop_sequence: null,
    usage,
  }),
  async *stream(reply, model) {
    yield { type: 'message_start', message: { ...this.whole(reply, model), content: [], stop_reason: null } };
    if (reply.text) {
      yield { type: 'content_block_start', index: 0, content_block: { type: 'text', text: '' } };
      for await (const text of words(reply))
        yield { type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text } };
      yield { type: 'content_block_stop', index: 0 };
    }
    if (reply.call) {
      const index = reply.text ? 1 : 0;
      yield { type: 'content_block_start', index, content_block: { type: 'tool_use', ...reply.call, input: {} } };
      yield {
        type: 'content_block_delta',
        index,
        delta: { type: 'input_json_delta', partial_json: JSON.stringify(reply.call.input) },
      };
      yield { type: 'content_block_stop', index };
    }
    yield { type: 'message_delta', delta: { stop_reason: stopReason(reply), stop_sequence: null }, usage };
    yield { type: 'message_stop' };
  },
};
