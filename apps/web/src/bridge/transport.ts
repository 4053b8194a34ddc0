import type { Transport } from '@flybridge/client';
import { KEY_PROTOCOL_PREFIX, SOCKET_PROTOCOL } from '@flybridge/protocol';
import { isSignedOut, pageKey, signInIfOffered } from './credentials.ts';

/** Signs in if a token was offered, and connects over the browser's WebSocket. */
export const browserTransport: Transport = {
  canGoSilent: true,
  signIn: pageKey,
  async connect({ signal, onOpen, onMessage }) {
    const refusal = { refused: true, problem: await signInIfOffered() } as const;
    signal.throwIfAborted();
    const key = pageKey();
    if (!key) return refusal;

    const url = new URL('api/socket', document.baseURI).href.replace(/^http/, 'ws');
    const socket = new WebSocket(url, [SOCKET_PROTOCOL, KEY_PROTOCOL_PREFIX + key]);
    let wasOpen = false;
    socket.binaryType = 'arraybuffer';
    signal.addEventListener('abort', () => socket.close());
    socket.addEventListener('open', () => {
      wasOpen = true;
      onOpen((message) => socket.send(message));
    });
    socket.addEventListener('message', ({ data }) => onMessage(typeof data === 'string' ? data : new Uint8Array(data)));
    await new Promise((resolve) => socket.addEventListener('close', resolve));
    // A browser does not tell why a handshake failed.
    return !signal.aborted && !wasOpen && (await isSignedOut()) ? refusal : undefined;
  },
};
