import { Client } from '@flybridge/client';
import { isViewer, takeTokenFromAddress } from './credentials.ts';
import { FramePacer } from './frame-pacer.ts';
import { saved, savedNames } from './saved.ts';
import { browserTransport } from './transport.ts';

/** Starts the page's client, and tells it what the browser knows about the network and other tabs. */
export function connect(): Client {
  const client = new Client({
    transport: browserTransport,
    policies: COMMAND_POLICIES,
    // A read-only link must not send what a signed-in tab of this browser has left.
    storage: isViewer ? undefined : { saved, savedNames },
    pacer: (publish) => new FramePacer(publish),
    isViewer,
  });
  const { socket, outbox } = client;
  takeTokenFromAddress();
  window.addEventListener('hashchange', () => takeTokenFromAddress() && socket.reconnect());
  // Another tab may have signed in meanwhile, or the network may be back.
  for (const type of ['online', 'storage']) {
    window.addEventListener(
      type,
      () => ['offline', 'signed-out'].includes(socket.connection.value.state) && socket.reconnect(),
    );
  }
  window.addEventListener('storage', () => outbox.review());
  // After a sleep or a change of network, a socket can look open and lead nowhere.
  for (const type of ['online', 'offline', 'focus']) window.addEventListener(type, () => socket.probe());
  document.addEventListener('visibilitychange', () => document.hidden || socket.probe());
  client.start();
  return client;
}
