import type { BridgeSocket, SocketEvent } from '@flybridge/client';
import type { OutputSource, TerminalInput } from './output-source.ts';

let lastStream = 0;

/** A number that no other terminal or shell of this page has. */
export function newStream(): number {
  return ++lastStream;
}

/** Whether the bridge has forgotten this stream. */
export function mustAttach(event: SocketEvent, stream: number): boolean {
  return event.type === 'open' || (event.type === 'back' && event.streams.includes(stream));
}

/** A terminal's stored and live output. After a reconnect it goes on from the byte at which it stopped. */
export function terminalStream(socket: BridgeSocket, sessionId: string, terminalId: string): OutputSource {
  return (screen, signal) => {
    const stream = newStream();
    let offset = 0;
    // A session that has gone says so in its own place.
    const ignore = (): void => {};
    const attach = (): void =>
      void socket.subscription('terminal.attach', { sessionId, terminalId, stream, offset }).catch(ignore);
    socket.listen((event) => {
      if (mustAttach(event, stream)) attach();
      if (event.type !== 'output' || event.stream !== stream) return;
      if (event.offset !== offset) screen.skipped();
      const end = event.offset + event.bytes.length;
      offset = end;
      screen.write(event.bytes, () => socket.send({ type: 'drawn', stream, offset: end }));
    }, signal);
    signal.addEventListener('abort', () => void socket.subscription('terminal.detach', { stream }).catch(ignore));
    attach();
  };
}

export function terminalInput(socket: BridgeSocket, sessionId: string, terminalId: string): TerminalInput {
  // The only refusal is that the command has ended, which the page is about to show anyway.
  const ignore = (): void => {};
  return {
    type: (data) => void socket.request('terminal.input', { sessionId, terminalId, data }).catch(ignore),
    resize: (columns, rows) =>
      void socket.request('terminal.resize', { sessionId, terminalId, columns, rows }).catch(ignore),
  };
}
