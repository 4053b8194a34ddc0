import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { WebSocketServer } from 'ws';

/**
 * The floor: the least that any browser client has to do. A relay passes each line on and stores nothing, and a page
 * parses every message and shows the last 1,000 characters as plain text. Usage: `floor.ts AGENT_SCRIPT`.
 */

const PAGE = `<!doctype html><textarea aria-label="Message"></textarea><pre role="log" style="font-size: 8px"></pre><script>
const [box, log] = document.body.children;
const socket = new WebSocket('ws://' + location.host);
const call = (id, method, params) => socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
let sessionId, text = '', frame;
socket.onopen = () => {
  call(0, 'initialize', { protocolVersion: 1 });
  call(1, 'session/new', { cwd: '/', mcpServers: [] });
};
socket.onmessage = ({ data }) => {
  const { id, result, params } = JSON.parse(data);
  if (id === 1) [sessionId, log.dataset.state] = [result.sessionId, 'idle'];
  const content = params?.update.content;
  text = (text + (content?.text ?? content?.[0].content.text ?? '')).slice(-1000);
  frame ??= requestAnimationFrame(() => ([log.textContent, frame] = [text, undefined]));
};
box.onkeydown = ({ key }) => key === 'Enter' && call(2, 'session/prompt', { sessionId, prompt: [{ type: 'text', text: box.value }] });
</script>`;

const server = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE));
new WebSocketServer({ server }).on('connection', (socket) => {
  const agent = spawn(process.execPath, process.argv.slice(2), { stdio: ['pipe', 'pipe', 'inherit'] });
  createInterface({ input: agent.stdout }).on('line', (line) => socket.send(line));
  socket.on('message', (line) => agent.stdin.write(`${line}\n`));
  socket.on('close', () => agent.stdin.end());
});
await once(server.listen(0, '127.0.0.1'), 'listening');
console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
