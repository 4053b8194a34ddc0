import { SessionListCopy, type SessionSummary } from '@flybridge/protocol';
import { Observable, useSelected } from './observable.ts';
import { socket } from './socket.ts';

const copy = new SessionListCopy();

/** Undefined until it has been read. */
export const sessionList = new Observable<SessionSummary[] | undefined>(undefined);

export function followSessionList(): void {
  socket.listen((event) => {
    if (event.type === 'open')
      void copy
        .load((cursor) => socket.request('sessions.list', { cursor }))
        .then((isWhole) => isWhole && sessionList.set(copy.all()));
    if (event.type !== 'sessions') return;
    copy.apply(event);
    if (sessionList.value) sessionList.set(copy.all());
  });
}

export function useSessionList(): SessionSummary[] | undefined {
  return useSelected(sessionList, (sessions) => sessions);
}
