import type { BridgeSocket, SignInProblem } from '@flybridge/client';
import type { OidcFailure, WaysIn } from '@flybridge/protocol';
import { useQuery } from '@tanstack/react-query';
import { type FormEvent, type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { offerToken } from '../../bridge/credentials.ts';
import { ask } from '../../bridge/http.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Command } from '../../ui/Command.tsx';
import logo from '../../ui/logo.svg';
import { Notice } from '../../ui/Notice.tsx';
import './connection.css';

const AT_PROVIDER: Record<OidcFailure, string> = {
  provider: 'The bridge can’t reach the identity provider. Its log has the cause.',
  expired: 'That sign-in took too long, or was begun in another browser. Try again.',
  refused: 'The identity provider did not confirm who you are. The bridge’s log has the cause.',
  'not-allowed': 'That account is not on this bridge’s allow-list.',
  'unverified-email':
    'That account’s e-mail address is not verified by the identity provider, so it can’t match the allow-list. With Entra ID, the app registration needs the optional claim xms_edov.',
  'no-email':
    'The identity provider sent no e-mail address to match with the allow-list. With Entra ID, the app registration needs the optional claims email and xms_edov.',
};

/** A proxy's word is tried by itself only once, and never after a sign-out. */
let triedProxy = false;

function signIn(socket: BridgeSocket, token: string): void {
  offerToken(token);
  socket.reconnect();
}

export default function SignIn({ problem, ended }: { problem: SignInProblem | undefined; ended: boolean }): ReactNode {
  const socket = useSocket();
  const [link, setLink] = useState('');
  const [path] = useLocation();
  const {
    data: ways,
    isPending,
    isError,
  } = useQuery({
    queryKey: ['ways in'],
    queryFn: async () => (await ask('sign-in', { redirect: 'manual' })).json() as Promise<WaysIn>,
    gcTime: 0,
  });
  const [automatic] = useState(!triedProxy && !ended);
  const byProxy = automatic && !problem && ways?.proxy;
  useEffect(() => {
    if (byProxy) signIn(socket, '');
    triedProxy ||= Boolean(byProxy);
  }, [byProxy, socket]);
  if (isPending || byProxy) return null;

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    signIn(socket, link.trim().replace(/^.*#token=/, ''));
  };
  const hasOther = Boolean(ways?.oidc ?? ways?.proxy);
  return (
    <main className="sign-in">
      <img src={logo} alt="" width={40} height={40} />
      <h1>Sign in to Flybridge</h1>
      {ended && <p>This device has been signed out, or its sign-in has expired. What you typed is kept.</p>}
      {problem && (
        <Notice
          tone="error"
          title="You are not signed in."
          advice={
            'text' in problem ? problem.text : Object.hasOwn(AT_PROVIDER, problem.oidc) && AT_PROVIDER[problem.oidc]
          }
        />
      )}
      {ways?.oidc && (
        <a className="button" data-look="primary" href={`auth/start?${new URLSearchParams({ next: path.slice(1) })}`}>
          Sign in with {ways.oidc}
        </a>
      )}
      {ways?.proxy && (
        <Button look="primary" onClick={() => signIn(socket, '')}>
          Sign in again
        </Button>
      )}
      {/* A proxy in front has its own sign-in, which only a navigation can reach. */}
      {isError && (
        <Button look="primary" onClick={() => location.reload()}>
          Reload to sign in
        </Button>
      )}
      <p className="soft">
        {hasOther ? 'Or open' : 'Open'} the link that the bridge printed when it started. This prints it again:
      </p>
      <Command line="flybridge link" />
      <form onSubmit={submit}>
        <input
          className="field"
          type="password"
          aria-label="Sign-in link"
          placeholder="Or paste the link here"
          autoComplete="off"
          required
          value={link}
          onChange={(event) => setLink(event.target.value)}
        />
        <Button type="submit" look={hasOther ? 'plain' : 'primary'}>
          Sign in
        </Button>
      </form>
    </main>
  );
}
