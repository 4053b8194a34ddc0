import { hasAbridgedLine } from '@flybridge/protocol';
import { useEffect, useState } from 'react';
import type { Draft, Quote } from '../../bridge/drafts.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { findLines } from '../../ui/find-lines.ts';

/** A message is not held up for longer, as when the bridge is away. Its quotes then keep the lines that they had. */
const READ_WAIT_MS = 3_000;

/** Whether its code can be looked for on disk. */
function isOfDisk({ path, lines, removed, code }: Quote): boolean {
  return path !== undefined && lines !== undefined && !removed && !hasAbridgedLine(code);
}

/** While a message is `sending`, moves its quotes to the lines that their code is at now. Returns whether that is still to come. */
export function useQuoteLines(sessionId: string, draft: Draft, quotes: readonly Quote[], sending: boolean): boolean {
  const socket = useSocket();
  const [done, setDone] = useState(false);
  const isNeeded = quotes.some(isOfDisk);
  useEffect(() => {
    if (!sending || !isNeeded) return;
    let current = true;
    const paths = new Set(draft.content.value.quotes.filter(isOfDisk).flatMap(({ path }) => path ?? []));
    const reads = [...paths].map(async (path) => {
      const { body } = await socket.request('file.read', { sessionId, path });
      const text = body.kind === 'text' ? body.text : body.kind === 'missing' ? '' : undefined;
      if (!current || text === undefined) return;
      const move = (quote: Quote): Quote => {
        const lines = findLines(quote, text);
        return { ...quote, lines: lines ?? quote.lines, gone: lines ? undefined : true };
      };
      draft.change(({ quotes: all }) => ({
        quotes: all.map((one) => (one.path === path && isOfDisk(one) ? move(one) : one)),
      }));
    });
    const timer = setTimeout(() => setDone(true), READ_WAIT_MS);
    void Promise.allSettled(reads).then(() => current && setDone(true));
    return () => {
      current = false;
      clearTimeout(timer);
      setDone(false);
    };
  }, [sessionId, draft, sending, isNeeded, socket]);
  return isNeeded && !done;
}
