import { createHash, randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { type OpenRoute, serveClient } from './serve-client.ts';

/** An agent connects once a session and server. Few say goodbye, so beyond this the oldest is closed. */
const MAX_CLIENTS = 256;

/**
 * A loopback HTTP server with a path for each bridged MCP server. It speaks Streamable HTTP and, after an upgrade, the
 * lines of MCP's stdio transport, for the shim.
 */
export class McpEndpoint {
  readonly secret = randomBytes(32).toString('base64url');
  readonly #http = createServer();
  readonly #servers = new Map<string, OpenRoute>();
  readonly #clients = new Map<string, Transport>();

  static async listen(): Promise<McpEndpoint> {
    const endpoint = new McpEndpoint();
    const http = endpoint.#http;
    http.on('request', (request, response) => endpoint.#respond(request, response).catch(() => response.destroy()));
    http.on('upgrade', (request, socket, head) => endpoint.#upgrade(request, socket, head));
    await once(http.listen(0, '127.0.0.1'), 'listening');
    // A connection that can't be accepted fails alone, and its client hears of it.
    http.on('error', () => {});
    return endpoint;
  }

  /** Returns the server's URL. */
  add(serverId: string, open: OpenRoute): string {
    const path = `/${digest(serverId).toString('hex').slice(0, 16)}`;
    this.#servers.set(path, open);
    return `http://127.0.0.1:${(this.#http.address() as AddressInfo).port}${path}`;
  }

  close(): void {
    for (const client of this.#clients.values()) void client.close();
    this.#http.close().closeAllConnections();
  }

  /** The server that a request is for, or the status that refuses it. Only browsers send an origin. */
  #admit({ headers, url = '' }: IncomingMessage): OpenRoute | number {
    if (headers.origin !== undefined) return 403;
    if (!timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${this.secret}`))) return 401;
    return this.#servers.get(url) ?? 404;
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const open = this.#admit(request);
    if (typeof open === 'number') return void response.writeHead(open).end();
    const known = request.headers['mcp-session-id'];
    if (known !== undefined) {
      const client = this.#clients.get(String(known));
      if (client instanceof StreamableHTTPServerTransport) return client.handleRequest(request, response);
      return void response.writeHead(404).end();
    }
    const id = randomUUID();
    const client: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      sessionIdGenerator: () => id,
      onsessioninitialized: () => this.#keep(id, client),
    });
    await serveClient(client, open, () => this.#clients.delete(id));
    await client.handleRequest(request, response);
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => {});
    const open = this.#admit(request);
    if (typeof open === 'number') return void socket.end(`HTTP/1.1 ${open} Refused\r\nConnection: close\r\n\r\n`);
    socket.write('HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: mcp\r\n\r\n');
    socket.unshift(head);
    const [id, client] = [randomUUID(), new StdioServerTransport(socket, socket)];
    this.#keep(id, client);
    socket.on('end', () => socket.destroy()).on('close', () => void client.close());
    void serveClient(client, open, () => {
      this.#clients.delete(id);
      socket.destroy();
    });
  }

  #keep(id: string, client: Transport): void {
    const [oldest] = this.#clients.values();
    if (this.#clients.size >= MAX_CLIENTS) void oldest?.close();
    this.#clients.set(id, client);
  }
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
