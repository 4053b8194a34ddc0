import type { Api } from './api.ts';
import { type JsonSchema, words } from './script.ts';

interface Body {
  tools?: { functionDeclarations?: { name: string }[] }[];
  generationConfig?: { responseJsonSchema?: JsonSchema; responseSchema?: JsonSchema };
  contents: { role: string; parts: { text?: string; functionResponse?: unknown }[] }[];
}

/** The Gemini API. */
export const gemini: Api<Body> = {
  read: (body) => ({
    toolNames: (body.tools ?? []).flatMap((tool) => tool.functionDeclarations ?? []).map(({ name }) => name),
    json: body.generationConfig?.responseJsonSchema ?? body.generationConfig?.responseSchema,
    history: body.contents
      .filter(({ role }) => role === 'user')
      .flatMap(({ parts }) => parts)
      .map((part) => (part.functionResponse ? { result: true } : { user: part.text })),
  }),
  whole({ text, call }) {
    const parts = [call ? { functionCall: { name: call.name, args: call.input } } : { text }];
    return {
      candidates: [{ index: 0, content: { role: 'model', parts }, finishReason: 'STOP' }],
      usageMetadata: { promptTokenCount: 100, candidatesTokenCount: 10, totalTokenCount: 110 },
    };
  },
  async *stream(reply, model) {
    for await (const text of words(reply))
      yield { candidates: [{ index: 0, content: { role: 'model', parts: [{ text }] } }] };
    yield { ...this.whole({ ...reply, text: '' }, model) };
  },
};
