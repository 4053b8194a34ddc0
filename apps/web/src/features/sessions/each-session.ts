import { UNTITLED } from '@flybridge/protocol';
/** A session as far as a message about it needs one. */
export interface Named {
  id: string;
  title: string | null;
}

/** Acts on one session after the other, and goes on after a failure. Resolves with a line for each that has something to say. */
export async function forEachSession<Session extends Named>(
  sessions: Session[],
  act: (session: Session) => Promise<string | null>,
  onProgress?: (done: number) => void,
): Promise<string[]> {
  const problems: string[] = [];
  for (const [index, session] of sessions.entries()) {
    const problem = await act(session).catch((error: Error) => error.message);
    if (problem) problems.push(sessions.length > 1 ? `“${session.title ?? UNTITLED}”: ${problem}` : problem);
    onProgress?.(index + 1);
  }
  return problems;
}
