import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { spawn as spawnPty } from 'node-pty';
import { WebSocketServer } from 'ws';

/**
 * The floor: the least that any browser client has to do. A relay passes each line on and stores nothing, and a page
 * parses every message and shows the last 1,000 characters as plain text. At `/terminal?COLUMNSxROWS`, node-pty writes
 * straight to a bare xterm. Usage: `floor.js AGENT_SCRIPT`.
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
    text = (text + (content?.text ?? content?.[0].content?.text ?? content?.[0].newText ?? '')).slice(-1000);
    frame ??= requestAnimationFrame(() => ([log.textContent, frame] = [text, undefined]));
  };
  box.addEventListener('keydown', ({ key }) => key === 'Enter' && call(2, 'session/prompt', { sessionId, prompt: [{ type: 'text', text: box.value }] }));
</script>`;

const TERMINAL_PAGE = `<!doctype html><link rel="stylesheet" href="/css/xterm.css"><script src="/lib/xterm.js"></script><body><script>
  const [cols, rows] = location.search.slice(1).split('x').map(Number);
  const terminal = new Terminal({ cols, rows, fontSize: 12 });
  const socket = Object.assign(new WebSocket('ws://' + location.host + '/terminal' + location.search), { binaryType: 'arraybuffer' });
  terminal.open(document.body);
  terminal.focus();
  terminal.onData((data) => socket.send(data));
  socket.onmessage = ({ data }) => terminal.write(new Uint8Array(data));
</script>`;

const { resolve } = createRequire(new URL('../../apps/web/', import.meta.url));

const server = createServer(({ url = '' }, response) => {
  const type =
    /^\/(css\/xterm\.css|lib\/xterm\.js)$/.test(url) && (url.endsWith('css') ? 'text/css' : 'text/javascript');
  response.writeHead(200, { 'content-type': type || 'text/html' });
  response.end(type ? readFileSync(resolve(`@xterm/xterm${url}`)) : url.startsWith('/terminal') ? TERMINAL_PAGE : PAGE);
});

new WebSocketServer({ server }).on('connection', (socket, { url = '' }) => {
  const [cols, rows] = url.match(/\d+/g)?.map(Number) ?? [];
  if (cols) {
    const shell = spawnPty('/bin/sh', [], { cols, rows, encoding: null });
    shell.onData((bytes) => socket.send(bytes));
    socket.on('message', (data) => shell.write(String(data))).on('close', () => shell.kill());
    return;
  }
  const agent = spawn(process.execPath, process.argv.slice(2), { stdio: ['pipe', 'pipe', 'inherit'] });
  createInterface({ input: agent.stdout }).on('line', (line) => socket.send(line));
  socket.on('message', (line) => agent.stdin.write(`${line}\n`)).on('close', () => agent.stdin.end());
});

await once(server.listen(0, '127.0.0.1'), 'listening');
console.log(`http://127.0.0.1:${Object(server.address()).port}/`);
