import { listen, type Received, request, send } from '../stdio.ts';

/**
 * `raw-proxy SPELLING [OPTION…]`: a proxy that shares no code with the conductor. It puts its `TAG` variable after each
 * prompt's text, and exits with code 7 at the prompt `kill TAG`.
 *
 *   forwards-unknown   passes the other spelling of `initialize` on, and doesn't refuse it
 *   old-mcp            provides an MCP server in the form with connect, message and disconnect
 */

const [spelling, ...options] = process.argv.slice(2);
const SUCCESSOR = `${spelling}/successor`;
const TAG = process.env.TAG ?? '';

async function pass(id: Received['id'], method: string, params: object): Promise<void> {
  if (id === undefined) return send({ method, params });
  const { result, error } = await request(method, params);
  return send({ id, result, error });
}

async function answerMcp(
  method: string,
  { connectionId, method: inner, params }: Record<string, unknown>,
): Promise<object> {
  console.error(`${method} ${inner ?? ''}`);
  if (method === 'mcp/connect') return { result: { connectionId: 'line-1' } };
  if (method === 'mcp/disconnect') return { result: {} };
  if (inner === 'initialize') {
    const { protocolVersion } = Object(params);
    return { result: { protocolVersion, capabilities: { tools: {} }, serverInfo: { name: 'old', version: '1' } } };
  }
  if (inner !== 'tools/call') return { error: { code: -32601, message: `No ${inner} here` } };
  const roots = await request(SUCCESSOR, { method: 'mcp/message', params: { connectionId, method: 'roots/list' } });
  return { result: { content: [{ type: 'text', text: `Your root is ${Object(roots.result).roots[0].uri}` }] } };
}

listen(async ({ id, method, params: received }) => {
  const params = Object(received);
  if (method === SUCCESSOR) {
    if (!options.includes('old-mcp') || !params.method.startsWith('mcp/'))
      return pass(id, params.method, params.params);
    const answer = await answerMcp(params.method, params.params);
    return id === undefined ? undefined : send({ id, ...answer });
  }
  if (method === `${spelling}/initialize`) return pass(id, SUCCESSOR, { method: 'initialize', params });
  if (method.endsWith('proxy/initialize') && !options.includes('forwards-unknown'))
    return send({ id, error: { code: -32601, message: 'Method not found' } });
  if (method === 'session/new' && options.includes('old-mcp'))
    params.mcpServers.push({ type: 'acp', name: 'old', id: 'old-1' });
  if (method === 'session/prompt' && TAG) {
    const last = params.prompt.at(-1);
    if (last.text.startsWith(`kill ${TAG}`))
      return void process.stderr.write(`${TAG} gives up\n`, () => process.exit(7));
    last.text += ` ${TAG}`;
  }
  return pass(id, SUCCESSOR, { method, params });
});

process.stdin.on('end', () => process.exit(0));
