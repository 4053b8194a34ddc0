import type { BridgeSocket } from '@flybridge/client';
import {
  decodeShellEvent,
  MAX_SHELL_INPUT_CHARACTERS,
  type OnMachine,
  Refusal,
  type ShellDisplay,
  type ShellEvent,
} from '@flybridge/protocol';
import { mustAttach, newStream } from '../../viewers/terminal/terminal-stream.ts';

export interface ShellAddress extends OnMachine {
  shellId: string;
}

export interface LinkListener {
  /** The bridge sends more only as `onDrawn` is called. */
  onEvent(event: ShellEvent, onDrawn: () => void): void;
  /** On each new socket. The bridge knows nothing of this page's display then. */
  onAttached(): void;
  onProblem(text: string): void;
}

/**
 * This page's connection to one shell. Unlike a command, nothing here waits for the bridge or is sent again: a key that
 * arrived late would act on a screen that its user has not seen.
 */
export class ShellLink {
  readonly #socket: BridgeSocket;
  readonly #shell: ShellAddress;
  readonly #listener: LinkListener;
  #stream = 0;

  constructor(socket: BridgeSocket, shell: ShellAddress, listener: LinkListener) {
    this.#socket = socket;
    this.#shell = shell;
    this.#listener = listener;
  }

  start(signal: AbortSignal): void {
    this.#socket.listen((event) => {
      if (mustAttach(event, this.#stream)) this.#attach();
      if (event.type !== 'output' || event.stream !== this.#stream) return;
      const { stream, offset, bytes } = event;
      this.#listener.onEvent(decodeShellEvent(bytes), () =>
        this.#socket.send({ type: 'drawn', stream, offset: offset + bytes.length }),
      );
    }, signal);
    signal.addEventListener('abort', () =>
      this.#watch(this.#socket.subscription('terminal.detach', { stream: this.#stream })),
    );
    this.#attach();
  }

  display(display: ShellDisplay): void {
    this.#watch(this.#socket.subscription('shell.display', { stream: this.#stream, display }));
  }

  type(data: string, binary?: boolean): void {
    if (data.length <= MAX_SHELL_INPUT_CHARACTERS) {
      this.#watch(this.#socket.subscription('shell.input', { stream: this.#stream, data, binary }));
      return;
    }
    const limit = MAX_SHELL_INPUT_CHARACTERS.toLocaleString('en');
    this.#listener.onProblem(`Nothing was pasted, since a paste can have at most ${limit} characters. Use a file.`);
  }

  #attach(): void {
    // A new number, so that what is still drawn from the last socket is not taken for progress on this one.
    this.#stream = newStream();
    this.#watch(this.#socket.subscription('shell.attach', { ...this.#shell, stream: this.#stream }));
    this.#listener.onAttached();
  }

  #watch(request: Promise<void>): void {
    request.catch((error: Error) => {
      // A shell that has been closed is about to leave the page.
      if (!(error instanceof Refusal && error.code === 'not-found')) this.#listener.onProblem(error.message);
    });
  }
}
