import type { Scenario, Step } from '@flybridge/demo-agent/scenario';
import type { StartOptions } from './sandbox.ts';
import { update } from './steps.ts';

/** Steps with which the scenario agent speaks ACP v2. */

/** Starts the scenario agent as a v2 agent, with the setting on. */
export const agent = (on: Scenario['on'] = {}, initialize: object = {}): StartOptions & { scenario: Scenario } => ({
  config: { acpV2: true },
  scenario: {
    initialize: {
      protocolVersion: 2,
      info: { name: 'scenario', version: '2' },
      capabilities: { session: {} },
      ...initialize,
    },
    on,
  },
});

export const state = (name: string, fields: object = {}): Step => update('state_update', { state: name, ...fields });
export const running = state('running');
export const idle = (stopReason = 'end_turn', fields: object = {}): Step => state('idle', { stopReason, ...fields });

export const accept: Step = { reply: { messageId: 'prompt $PROMPT' } };
export const message = (kind: string, messageId: string, text: string | null): Step =>
  update(kind, { messageId, content: text === null ? null : [{ type: 'text', text }] });
export const echo = message('user_message', 'prompt $PROMPT', '$PROMPT');
export const chunk = (messageId: string, text: string): Step =>
  update('agent_message_chunk', { messageId, content: { type: 'text', text } });

/** A whole turn around these steps. */
export const turn = (...steps: Step[]): Step[] => [accept, echo, running, ...steps, idle()];

/** Asks with the options "Allow" and "Reject". */
export const ask = (params: object, background = false): Step => ({
  request: 'session/request_permission',
  background,
  params: {
    title: 'May I?',
    options: [
      { optionId: 'yes', name: 'Allow', kind: 'allow_once' },
      { optionId: 'no', name: 'Reject', kind: 'reject_once' },
    ],
    ...params,
  },
});
