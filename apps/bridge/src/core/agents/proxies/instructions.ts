import { AcpProxy } from '@flybridge/acp/proxy';
import { USUAL_INSTRUCTION_FILES } from '@flybridge/protocol/chain';
import { isCommand } from '../slash-command.ts';
import { readInstructions } from './instruction-files.ts';

/** The proxy `instructions [NAME…]`: puts the project's instruction files before a new session's first prompt. */

const names = process.argv.length > 2 ? process.argv.slice(2) : USUAL_INSTRUCTION_FILES;

/** The folders of the sessions that have not had them. One that is restored has them in its history. */
const awaitingInstructions = new Map<string, string>();
let takesNotices = false;

await new AcpProxy()
  .onRequest('client', 'initialize', (params, { next }) => {
    takesNotices = params.protocolVersion > 1 || Boolean(params.clientCapabilities?.session?.notices);
    return next();
  })
  .onRequest('client', 'session/new', async ({ cwd }, { next }) => {
    const reply = await next();
    awaitingInstructions.set(reply.sessionId, cwd);
    return reply;
  })
  .onRequest('client', 'session/fork', async (params, { next }) => {
    // It may begin before the prompt that had them.
    const reply = await next();
    awaitingInstructions.set(Object(reply).sessionId, Object(params).cwd);
    return reply;
  })
  .onRequest('client', 'session/prompt', async (params, { next, notify }) => {
    const { sessionId, prompt } = params;
    const cwd = awaitingInstructions.get(sessionId);
    if (cwd === undefined || isCommand(prompt)) return next();
    awaitingInstructions.delete(sessionId);

    const { files, problems } = await readInstructions(cwd, names);
    for (const problem of problems) console.error(problem);
    if (problems.length > 0 && takesNotices) {
      const notice = { title: 'The agent is not given all instruction files.', description: problems.join('\n') };
      notify('client', 'session/update', {
        sessionId,
        update: { sessionUpdate: 'notice', severity: 'warning', ...notice },
      });
    }
    const blocks = files.map(({ path, text }) => ({
      type: 'text' as const,
      text: `<project-instructions file=${JSON.stringify(path)}>\n${text}\n</project-instructions>\n\n`,
    }));
    return next({ ...params, prompt: [...blocks, ...prompt] }).catch((error: unknown) => {
      // A refused prompt, as for a missing sign-in, has put nothing into the agent's context.
      awaitingInstructions.set(sessionId, cwd);
      throw error;
    });
  })
  .run();
