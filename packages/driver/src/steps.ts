import type { Step } from '@flybridge/demo-agent/scenario';

/** Short ways to write the steps that many scenarios have. */

export const call = (toolCallId: string, fields: object = {}): Step => ({
  update: { sessionUpdate: 'tool_call', toolCallId, title: toolCallId, ...fields },
});

export const callUpdate = (toolCallId: string, fields: object): Step => ({
  update: { sessionUpdate: 'tool_call_update', toolCallId, ...fields },
});

export const textContent = (text: string): object[] => [{ type: 'content', content: { type: 'text', text } }];

/** Asks with the options "Allow" and "Reject". */
export const ask = (toolCall: object, background = false): Step => ({
  request: 'session/request_permission',
  background,
  params: {
    toolCall,
    options: [
      { optionId: 'yes', name: 'Allow', kind: 'allow_once' },
      { optionId: 'no', name: 'Reject', kind: 'reject_once' },
    ],
  },
});

/** A `terminal/*` request about the terminal that was created last. */
export const terminal = (method: 'output' | 'wait_for_exit' | 'kill' | 'release'): Step => ({
  request: `terminal/${method}`,
  params: { terminalId: '$TERMINAL' },
});

/** Runs a command in a tool call, from its creation to its release. */
export const runCommand = (params: { command: string }): Step[] => [
  { request: 'terminal/create', params },
  call('$TERMINAL', {
    title: params.command,
    kind: 'execute',
    content: [{ type: 'terminal', terminalId: '$TERMINAL' }],
  }),
  terminal('wait_for_exit'),
  terminal('output'),
  terminal('release'),
  callUpdate('$TERMINAL', { status: 'completed' }),
];

export const update = (sessionUpdate: string, fields: object, session?: string): Step => ({
  update: { sessionUpdate, ...fields },
  session,
});

/** A config option whose values are named by their capitals. */
export const selectOption = (
  id: string,
  category: string | undefined,
  currentValue: string,
  values: string[],
): object => ({
  type: 'select',
  id,
  name: id.charAt(0).toUpperCase() + id.slice(1),
  category,
  currentValue,
  options: values.map((value) => ({ value, name: value.toUpperCase() })),
});

/** Fails the request with "authentication required" until the project has a file `signed-in`. */
export const needsSignIn: Step = {
  unlessFile: '$CWD/signed-in',
  steps: [{ error: { code: -32000, message: 'Authentication required' } }, { until: 'forever' }],
};

/** The agent changes files by itself with a shell line, in a call that names them. */
export const editing = (shell: string, ...paths: string[]): Step[] => [
  call('edit', { title: shell, kind: 'edit', status: 'in_progress', locations: paths.map((path) => ({ path })) }),
  { shell },
  callUpdate('edit', { status: 'completed' }),
];
