import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { pipeline } from 'node:stream';

/** A forward proxy on loopback, such as `HTTPS_PROXY` names. It leads only to ports of 127.0.0.1. */
export class TestHttpProxy {
  /** Such as `GET http://127.0.0.1:80/path` and `CONNECT 127.0.0.1:443`, refused ones included. */
  readonly requests: string[] = [];
  /** `user:password`, if it demands them. */
  credentials: string | undefined;
  readonly #server = createServer((incoming, response) => {
    const { url = '', method, headers } = incoming;
    const refusal = this.#refusal(incoming, url);
    if (refusal) return void response.writeHead(refusal).end();
    const onward = request(url, { method, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward).on('error', () => response.destroy());
  }).on('connect', (incoming, socket) => {
    const url = `https://${incoming.url}`;
    const refusal = this.#refusal(incoming, url);
    socket.on('error', () => socket.destroy());
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal} Refused\r\n\r\n`);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, connect(Number(new URL(url).port), '127.0.0.1'), socket, () => {});
  });

  static async start(): Promise<TestHttpProxy> {
    const proxy = new TestHttpProxy();
    await once(proxy.#server.listen(0, '127.0.0.1'), 'listening');
    return proxy;
  }

  get host(): string {
    return `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  #refusal({ method, url, headers }: IncomingMessage, target: string): number | undefined {
    this.requests.push(`${method} ${url}`);
    if (this.credentials && headers['proxy-authorization'] !== `Basic ${btoa(this.credentials)}`) return 407;
    return URL.parse(target)?.hostname === '127.0.0.1' ? undefined : 403;
  }
}
