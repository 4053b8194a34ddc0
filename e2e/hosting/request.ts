import { once } from 'node:events';
import { request as http, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as https } from 'node:https';
import { text } from 'node:stream/consumers';

export interface RequestOptions {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  /** The certificate to expect. Without it, any will do. */
  ca?: string;
  /** The address to connect from. */
  from?: string;
}

export interface Reply {
  status: number | undefined;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A request as a program makes it: no cookies, no redirects. Every name means loopback, as in the browser. */
export async function request(
  address: string,
  { method, headers, body, ca, from }: RequestOptions = {},
): Promise<Reply> {
  const url = new URL(address);
  const sent = (url.protocol === 'https:' ? https : http)(url, {
    method,
    headers: { host: url.host, ...headers },
    ...(url.hostname.endsWith('.example.com') && { hostname: '127.0.0.1', servername: url.hostname }),
    localAddress: from,
    ca,
    rejectUnauthorized: ca !== undefined,
    agent: false,
  });
  const [reply]: IncomingMessage[] = await once(sent.end(body), 'response');
  if (!reply) throw new Error(`No reply from ${address}`);
  return { status: reply.statusCode, headers: reply.headers, body: await text(reply) };
}
