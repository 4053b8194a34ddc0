import { isReplayId } from '@flybridge/protocol';
import { isViewer } from './credentials.ts';

/** Whether this page can neither steer the session nor reach its files: it is a replay, or open by a read-only link. */
export function canOnlyWatch(sessionId: string): boolean {
  return isViewer || isReplayId(sessionId);
}
