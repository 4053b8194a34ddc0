import { connectLocally } from '../platform/local-socket.ts';
import { readLine } from '../platform/read-stream.ts';

/** `ssh` runs this for each question, and reads the answer from its output. The bridge shows the question in the page. */

const socket = connectLocally(process.env.FLYBRIDGE_ASK_SOCKET ?? '').on('error', () => {});
socket.write(`${JSON.stringify({ text: process.argv[2] ?? '', hint: process.env.SSH_ASKPASS_PROMPT })}\n`);
const answer = await readLine(socket, 10_000);
if (answer === undefined) process.exitCode = 1;
else process.stdout.write(`${answer}\n`);
socket.destroy();
