import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { anthropic } from './anthropic.ts';
import type { Api } from './api.ts';
import { gemini } from './gemini.ts';
import { chat } from './openai-chat.ts';
import { responses } from './openai-responses.ts';
import { decide } from './script.ts';

export interface ModelServer {
  url: string;
  /** Every request so far. */
  requests: { model: string | undefined; body: string }[];
  /** They go with every answer from now on, as a provider's rate limits do. */
  headers: Map<string, string>;
  close(): void;
}

const ROUTES: [RegExp, Api<unknown>][] = [
  [/\/messages$/, anthropic],
  [/\/responses$/, responses],
  [/\/chat\/completions$/, chat],
  [/:(streamG|g)enerateContent$/, gemini],
];

/** A scripted stand-in for a language model, on loopback, so that real agents run offline. */
export async function startModelServer(): Promise<ModelServer> {
  const requests: ModelServer['requests'] = [];
  const headers = new Map<string, string>();
  const server = createServer(async (request, response) => {
    for (const [name, value] of headers) response.setHeader(name, value);
    try {
      const raw = await text(request);
      requests.push({
        model: /models\/([^:]+):/.exec(request.url ?? '')?.[1] ?? (raw ? JSON.parse(raw).model : undefined),
        body: raw,
      });
      await answer(request, raw, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, 400, { error: { message: String(error) } });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    headers,
    close: () => server.close().closeAllConnections(),
  };
}

async function answer({ url = '', method }: IncomingMessage, raw: string, response: ServerResponse): Promise<void> {
  const path = url.replace(/\?.*/, '');
  if (/count_?tokens$/i.test(path)) return sendJson(response, 200, { input_tokens: 100, totalTokens: 100 });
  const api = method === 'POST' && ROUTES.find(([pattern]) => pattern.test(path))?.[1];
  if (!api) return sendJson(response, 404, { error: { message: `Not scripted: ${method} ${path}` } });

  const body: { model: string; stream?: boolean } = JSON.parse(raw);
  const reply = decide(api.read(body), raw);
  if (!body.stream && !path.includes(':stream')) return sendJson(response, 200, api.whole(reply, body.model));

  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
  for await (const event of api.stream(reply, body.model)) {
    // The agent has hung up, as it does on a cancel.
    if (response.destroyed) return;
    if (typeof event !== 'string' && event.type) response.write(`event: ${event.type}\n`);
    response.write(`data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`);
  }
  response.end();
}

function sendJson(response: ServerResponse, status: number, value: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
}
