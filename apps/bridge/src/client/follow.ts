import type { SessionView } from '@flybridge/protocol';
import { UserError } from '../platform/errors.ts';
import type { Connection } from './connection.ts';

/** Gives `look` the session as it is now and after each change, until it returns something. Changes during a look make one more. */
export async function follow<T>(
  connection: Connection,
  sessionId: string,
  look: (view: SessionView) => Promise<T | undefined>,
): Promise<T> {
  const live = connection.client.session(sessionId);
  let onChange = (): void => {};
  const unsubscribe = live.state.subscribe(() => onChange());
  const release = live.retain();
  try {
    for (;;) {
      const changed = new Promise<void>((resolve) => {
        onChange = resolve;
      });
      const { view, error } = live.state.value;
      if (error) throw new UserError(error);
      const found = view && (await look(view));
      if (found !== undefined) return found;
      await connection.unlessLost(changed);
    }
  } finally {
    unsubscribe();
    release();
  }
}
