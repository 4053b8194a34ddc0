import { type BridgeStatus, isBusy, stillRunning, UNTITLED } from '@flybridge/protocol';
import type { Session } from '../sessions/session.ts';
import type { Sessions } from '../sessions/sessions.ts';
import type { Shells } from '../terminals/shells/shells.ts';

/** What is going on in a bridge, as far as its end is concerned. */

/** Whether ending the bridge now would cut something off that comes to an end by itself, or by the user's answer. */
export function isAtWork({ state, run }: Session): boolean {
  const { questions, phase, gitCommand, check, importing } = state;
  const isImporting = importing && phase.name === 'starting';
  const hasCommand = gitCommand !== null || check?.exit === null;
  return (
    isBusy(state) ||
    questions.length > 0 ||
    phase.name === 'signing-in' ||
    isImporting ||
    hasCommand ||
    Boolean(run?.hasOwnWork)
  );
}

export function activityOf(sessions: Sessions, shells: Shells): Pick<BridgeStatus, 'working' | 'waiting' | 'wouldEnd'> {
  const open = sessions.open();
  const place = (id: string | null): string => {
    const session = id === null ? undefined : sessions.list.get(id);
    return session ? ` in “${session.title ?? UNTITLED}”` : '';
  };
  const ofAgents = open.flatMap(({ state, run }) => {
    const { id, background, wakeAt, agentName, agentSessionId, can } = state;
    return [
      ...stillRunning(background).map(({ title }) => `Background work${place(id)}: ${title}`),
      ...(wakeAt === null ? [] : [`${agentName}’s wake-up${place(id)}`]),
      ...(run && agentSessionId !== null && !can?.restore
        ? [`${agentName}’s context${place(id)}, which it can’t restore`]
        : []),
    ];
  });
  const ofShells = shells
    .live()
    .map(({ sessionId, run, program, busy }) =>
      run
        ? `The command ${run.name}${place(sessionId)}`
        : `A shell${place(sessionId)}${busy ? `, which runs ${program}` : ''}`,
    );
  return {
    working: open.filter(isAtWork).map(({ state: { id, title, questions, phase } }) => ({
      id,
      title: title ?? UNTITLED,
      needsUser: questions.length > 0 || phase.name === 'signing-in',
    })),
    waiting: open.filter(({ state }) => state.waitsFor).length,
    wouldEnd: [...ofAgents, ...ofShells],
  };
}
