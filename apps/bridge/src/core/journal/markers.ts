import { answerTo, type Elicitation, type FormValue, type MarkerEntry } from '@flybridge/protocol';

/** What the bridge writes into a conversation. */

export type Marker = Pick<MarkerEntry, 'tone' | 'text' | 'detail' | 'subject'>;

export const MARKERS: Record<'notSent' | 'noHistory' | 'wentOnOutside', Marker> = {
  wentOnOutside: { tone: 'info', text: 'The session went on outside Flybridge.' },
  noHistory: { tone: 'info', text: 'The agent remembers this session, but can’t show what was said in it.' },
  notSent: { tone: 'warning', text: 'This message did not reach the agent.' },
};

export function lostContextMarker(agentSessionId: string): Marker {
  return {
    tone: 'warning',
    text: 'The agent’s context was not restored. It starts afresh here, and does not remember the earlier turns.',
    detail: `The agent’s earlier session: ${agentSessionId}`,
  };
}

export function forkRefusedMarker(detail: string): Marker {
  return {
    tone: 'warning',
    text: 'The agent could not go back to that point, so it starts afresh and is given a transcript instead.',
    detail,
  };
}

export function refusedMarker(problem: string, head: string): Marker {
  return { tone: 'warning', text: `The agent sent a message that ${problem}. It was skipped.`, detail: head };
}

export function importedMarker({ agentName, folder }: { agentName: string; folder: string }): Marker {
  return {
    tone: 'info',
    text: 'Imported from a file.',
    detail: `The turns above were with ${agentName} in ${folder}.`,
  };
}

/** What the conversation keeps of a form or a visit. A series of questions has a marker for each. */
export function elicitationMarkers(
  asked: Elicitation,
  action: string,
  values: Record<string, FormValue>,
  user = 'You',
): Marker[] {
  if (asked.kind !== 'form' || !asked.steps) return [formMarker(asked, action, values, user)];
  return asked.steps.map((step) => {
    const answer = answerTo(step, values).join(', ').slice(0, 2_000);
    const detail =
      answer === '' ? 'Skipped' : step.secret ? 'Answered. The answer is secret, and is not kept.' : answer;
    return { tone: 'info', subject: 'answer', text: step.question, detail };
  });
}

function formMarker(asked: Elicitation, action: string, values: Record<string, FormValue>, user: string): Marker {
  const did =
    action !== 'accept' ? 'declined' : asked.kind === 'url' ? `opened ${new URL(asked.url).host} for` : 'answered';
  const answers = (asked.kind === 'form' ? asked.fields : []).flatMap((field) => {
    if (!Object.hasOwn(values, field.key)) return [];
    const nameOf = (value: unknown): unknown =>
      ('choices' in field && field.choices.find((choice) => choice.value === value)?.name) || value;
    return `${field.title}: ${[values[field.key]].flat().map(nameOf).join(', ')}`.slice(0, 2_000);
  });
  return {
    tone: 'info',
    text: `${user} ${did} “${asked.message.slice(0, 500)}”`,
    detail: answers.join('\n') || undefined,
  };
}

export interface Branching {
  /** The earlier agent's name, if it is another. */
  from: string | undefined;
  to: string;
  memory: 'fork' | 'transcript' | 'none';
}

export function branchMarker({ from, to, memory }: Branching): Marker {
  const how = {
    fork: `${to} remembers the conversation up to here.`,
    transcript: `${to} ${from ? 'is' : 'can’t forget later turns, so it starts afresh and is'} given a transcript of the conversation up to here.`,
    none: '',
  }[memory];
  return { tone: 'info', text: `${from ? `Handed over from ${from}` : 'Rewound'}, in a new session. ${how}`.trim() };
}
