import type { BridgeMessage, Method } from '@flybridge/protocol';
import type { WebSocket } from 'ws';
import { SendWindow } from './send-window.ts';

/** At most a quarter of a second at 1 Mbit/s, for text that does not compress. */
const PIECE_CHARACTERS = 32 * 1024;

/** Their answers can be megabytes, and it does no harm if later messages overtake them. */
const BULKY: ReadonlySet<string> = new Set<Method>(['changes.compare', 'entry.get', 'file.read', 'message.parts']);

export function goesInPieces(method: string, message: string): boolean {
  return message.length > PIECE_CHARACTERS && BULKY.has(method);
}

/**
 * Sends large answers to a page in pieces, taking turns, so that they hold up no other message. A ping follows each piece, and
 * the pong that every WebSocket client gives by itself confirms it.
 */
export class LargeAnswers {
  readonly #socket: WebSocket;
  readonly #window = new SendWindow();
  /** The first one's turn is next. */
  readonly #waiting: { id: string; rest: string; onSent(): void }[] = [];
  #sent = 0;
  #confirmed = 0;

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.on('pong', (payload) => {
      const upTo = Math.min(Number(String(payload)), this.#sent);
      for (; this.#confirmed < upTo; this.#confirmed++) this.#window.noteConfirmed();
      this.#sendPieces();
    });
  }

  get waitingCharacters(): number {
    return this.#waiting.reduce((sum, { rest }) => sum + rest.length, 0);
  }

  /** Every ping on the socket carries the count, since a client may answer only the latest of several. */
  ping(): void {
    this.#socket.ping(String(this.#sent));
  }

  /** Resolves when the last piece has left, and never if the socket closes first. */
  send(id: string, message: string): Promise<void> {
    return new Promise((onSent) => {
      this.#waiting.push({ id, rest: message, onSent });
      this.#sendPieces();
    });
  }

  #sendPieces(): void {
    while (!this.#window.isFull && this.#socket.readyState === this.#socket.OPEN) {
      const answer = this.#waiting.shift();
      if (!answer) return;
      const [text, rest] = [answer.rest.slice(0, PIECE_CHARACTERS), answer.rest.slice(PIECE_CHARACTERS)];
      this.#window.noteSent();
      this.#socket.send(JSON.stringify({ type: 'piece', id: answer.id, text, isLast: !rest } satisfies BridgeMessage));
      this.#sent++;
      this.ping();
      if (rest) this.#waiting.push({ ...answer, rest });
      else answer.onSent();
    }
  }
}
