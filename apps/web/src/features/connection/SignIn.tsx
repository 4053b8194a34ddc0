import { type FormEvent, type ReactElement, useState } from 'react';
import { offerToken } from '../../bridge/credentials.ts';
import { socket } from '../../bridge/socket.ts';
import { Button } from '../../ui/Button.tsx';
import { Command } from '../../ui/Command.tsx';
import logo from '../../ui/logo.svg';
import { Notice } from '../../ui/Notice.tsx';
import './connection.css';

export function SignIn({ linkRefused }: { linkRefused: boolean }): ReactElement {
  const [link, setLink] = useState('');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    offerToken(link.trim().replace(/^.*#token=/, ''));
    socket.reconnect();
  };
  return (
    <main className="sign-in">
      <img src={logo} alt="" width={40} height={40} />
      <h1>Sign in to Flybridge</h1>
      <p className="soft">Open the link that the bridge printed when it started. This prints it again:</p>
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
        <Button type="submit" look="primary">
          Sign in
        </Button>
      </form>
      {linkRefused && (
        <Notice
          tone="error"
          title="That link is not this bridge’s."
          advice="Check that it was copied whole, or print it again."
        />
      )}
    </main>
  );
}
