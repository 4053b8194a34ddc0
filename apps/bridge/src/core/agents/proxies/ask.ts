import { AcpProxy, provideTools, type ToolContext } from '@flybridge/acp/proxy';

/** The proxy `ask`: an MCP tool with which any agent can put a question to the user in the middle of a turn. */

/** Well under the minute after which MCP clients give up on a silent call. */
const PROGRESS_MS = 15_000;

const NO_ANSWER = 'The user gave no answer. Go on with your best judgement, and say what you assumed.';

interface Question {
  question: string;
  choices?: string[];
}

async function askUser({ question, choices = [] }: Question, context: ToolContext): Promise<string> {
  const { sessionId, signal, request, progress } = context;
  const requestedSchema = {
    type: 'object' as const,
    properties: {
      ...(choices.length > 0 && { choice: { type: 'string' as const, title: 'Answer', enum: [...new Set(choices)] } }),
      words: { type: 'string' as const, title: choices.length > 0 ? 'In your own words' : 'Answer' },
    },
  };
  const ticker = setInterval(() => progress('Waiting for the user'), PROGRESS_MS);
  try {
    const reply = await request(
      'client',
      'elicitation/create',
      { mode: 'form', sessionId, message: question, requestedSchema },
      signal,
    );
    const { choice, words } = Object(reply.action === 'accept' && Object(reply).content);
    const answer = [choice, words].filter(Boolean).join('\n');
    return answer ? `The user answered: ${answer}` : NO_ANSWER;
  } finally {
    clearInterval(ticker);
  }
}

let showsForms = false;

const proxy = new AcpProxy().onRequest('client', 'initialize', (params, { next }) => {
  // ACP v2 names them `capabilities`.
  showsForms = Boolean((params.clientCapabilities ?? Object(params).capabilities)?.elicitation?.form);
  return next();
});

provideTools(proxy, 'flybridge', {
  // Gemini CLI hides any tool named `ask_user` from its model when it runs as an ACP agent.
  consult_user: {
    description:
      'Asks the user a question, and waits for the answer. Use it for a decision that only they can make, ' +
      'where a wrong guess would waste work. Offer choices if there are obvious ones.',
    inputSchema: {
      type: 'object',
      properties: {
        question: { type: 'string', minLength: 1, description: 'One question, with what is needed to answer it.' },
        choices: { type: 'array', items: { type: 'string' }, maxItems: 20, description: 'Short answers to pick from.' },
      },
      required: ['question'],
    },
    annotations: { readOnlyHint: true },
    run: (input: Question, context) =>
      showsForms ? askUser(input, context) : 'This client cannot show a question. End your turn with it instead.',
  },
});

await proxy.run();
