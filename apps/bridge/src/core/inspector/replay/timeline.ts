import type { RecordedLine } from './recording.ts';

/** Long enough to feel that the agent is thinking. */
const LONGEST_WAIT_MS = 1_500;

/** Before what the conversation does not show: a handshake, a list of sessions, standard error. */
const LONGEST_UNSEEN_WAIT_MS = 60;

/** A script answers at once. Whoever watches needs this long to read a question, or the end of a turn. */
const READING_MS = { question: 1_500, turn: 700 };

const QUESTIONS = ['session/request_permission', 'elicitation/create'];

/** When each line is played, in ms at normal speed. No line is at 0, which is the empty conversation. */
export function timelineOf(lines: readonly RecordedLine[]): number[] {
  let at = 1;
  let hasPrompted = false;
  return lines.map((line, index) => {
    const waited = line.time - (lines[index - 1] ?? line).time;
    const [least, most] = boundsOfWait(line, hasPrompted);
    hasPrompted ||= line.method === 'session/prompt';
    at += Math.round(Math.max(least, Math.min(most, waited)));
    return at;
  });
}

function boundsOfWait({ from, kind, method = '' }: RecordedLine, hasPrompted: boolean): [number, number] {
  if (from === 'client' && kind === 'reply' && QUESTIONS.includes(method))
    return [READING_MS.question, READING_MS.question];
  if (from === 'client' && method === 'session/prompt')
    return hasPrompted ? [READING_MS.turn, READING_MS.turn] : [0, 0];
  const isSeen = /^(session\/(update|prompt|cancel|request_permission)$|elicitation\/|terminal\/)/.test(method);
  return [0, isSeen ? LONGEST_WAIT_MS : LONGEST_UNSEEN_WAIT_MS];
}
