import { request } from 'node:http';
import { SHIM_SECRET_VARIABLE } from './names.ts';

/** `mcp-shim URL`: a stdio MCP server that is only a pipe to the conductor's endpoint. */

function fail(problem: string): void {
  process.stderr.write(`Can't reach Flybridge's conductor: ${problem}\n`, () => process.exit(1));
}

const headers = { Connection: 'Upgrade', Upgrade: 'mcp', Authorization: `Bearer ${process.env[SHIM_SECRET_VARIABLE]}` };

request(process.argv[2] ?? '', { headers, agent: false })
  .on('upgrade', (_, socket, head) => {
    process.stdout.write(head);
    process.stdin.pipe(socket).pipe(process.stdout);
    socket.on('error', (error) => fail(error.message)).on('close', () => process.stdin.destroy());
  })
  .on('response', ({ statusCode }) => fail(`it answered with status ${statusCode}.`))
  .on('error', (error) => fail(error.message))
  .end();
