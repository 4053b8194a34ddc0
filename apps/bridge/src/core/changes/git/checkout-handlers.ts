import { Refusal } from '@flybridge/protocol';
import { orNothing } from '../../../platform/git/git.ts';
import { type Caller, onSession, type SessionAccess } from '../../journal/handlers.ts';
import { type Checkout, type GitSession, requireCheckout } from './checkout.ts';
import { finishInterruptedCommit } from './interrupted-commit.ts';

type Act<P, T> = (session: GitSession, checkout: Checkout, params: P) => Promise<T>;
type Wrap = <P extends { sessionId: string }, T>(act: Act<P, T>) => (params: P, caller: Caller) => Promise<T>;

/** Ways to make a method's handler. The methods of git and of forges share one set, so that they wait for each other. */
export interface CheckoutHandlers {
  on: ReturnType<typeof onSession<GitSession>>;
  inCheckout: Wrap;
  alone: Wrap;
}

export function checkoutHandlers(sessions: SessionAccess<GitSession>, closing: AbortSignal): CheckoutHandlers {
  const on = onSession(sessions);
  const inCheckout = <P extends { sessionId: string }, T>(act: Act<P, T>) =>
    on(async (session, params: P) => act(session, await requireCheckout(session.state, closing), params));
  /** By the root of its checkout, the command that is running there. */
  const busy = new Map<string, { session: GitSession; ended: Promise<unknown> }>();
  /** A second command waits for the first, unless that is on a terminal, where it may be waiting for a password. */
  const alone = <P extends { sessionId: string }, T>(act: Act<P, T>) =>
    inCheckout(async (session, checkout, params: P) => {
      const { root } = checkout;
      for (let first = busy.get(root); first; first = busy.get(root)) {
        if (first.session.gitTerminal.running)
          throw new Refusal('conflict', 'Another git command is running in this checkout. Wait for it, or cancel it.');
        await first.ended;
      }
      const result = orNothing(finishInterruptedCommit(checkout, session.review.store))
        .then(() => act(session, checkout, params))
        .finally(() => busy.delete(root));
      busy.set(root, { session, ended: result.catch(() => {}) });
      return result;
    });
  return { on, inCheckout, alone };
}
