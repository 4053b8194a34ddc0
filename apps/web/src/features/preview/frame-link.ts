import { type BridgeSocket, Observable } from '@flybridge/client';
import type { FrameCommand, FrameMessage, PreviewEntry } from '@flybridge/protocol';
import { type AppError, readMessage, withError } from './frame-messages.ts';

/** A frame's `load` can come before the message that its document has posted. */
const MESSAGE_WAIT_MS = 1_500;
/** A port that a firewall drops gives no `load` for minutes. */
const ENTRY_WAIT_MS = 15_000;
/** An app may be busy for a while after its `load`. A later answer still counts. */
const SCRIPT_WAIT_MS = 3_000;

export type Picked = Extract<FrameMessage, { type: 'picked' }>;

export interface FrameState {
  phase: { name: 'entering' | 'shown' } | { name: 'failed'; title: string; advice?: string };
  /** Each is used once, by a frame of its own. */
  src: string | undefined;
  path: string;
  canGoBack: boolean;
  canGoForward: boolean;
  /** The document has our script. A picture or JSON has none. */
  isScripted: boolean;
  picking: boolean;
  errors: readonly AppError[];
}

const UNSCRIPTED = { isScripted: false, canGoBack: false, canGoForward: false };
const NEW_DOCUMENT = { ...UNSCRIPTED, picking: false, errors: [] };

/** The page's side of one app's frame: it lets the browser in, and hears what the app's documents say. */
export class FrameLink {
  readonly state: Observable<FrameState>;
  readonly port: number;
  element: HTMLIFrameElement | null = null;
  readonly #socket: BridgeSocket;
  readonly #sessionId: string;
  #entry: PreviewEntry | undefined;
  #ownPort = false;
  /** Counts the calls of `open`, so that the answer to an earlier one is dropped. */
  #attempt = 0;
  #timer: number | undefined;
  /** What had the focus before picking took it. */
  #focused: Element | null = null;
  #onPicked: ((picked: Picked) => void) | undefined;

  constructor(socket: BridgeSocket, sessionId: string, port: number, path: string) {
    this.#socket = socket;
    this.#sessionId = sessionId;
    this.port = port;
    this.state = new Observable<FrameState>({ ...NEW_DOCUMENT, phase: { name: 'entering' }, src: undefined, path });
  }

  /** Shows the app until `signal` aborts. */
  start(signal: AbortSignal): void {
    addEventListener('message', (event) => this.#receive(event), { signal });
    signal.addEventListener('abort', () => {
      this.#attempt++;
      clearTimeout(this.#timer);
    });
    this.open();
  }

  open(path = this.state.value.path): void {
    const attempt = ++this.#attempt;
    clearTimeout(this.#timer);
    this.#entry = undefined;
    this.#set({ ...NEW_DOCUMENT, phase: { name: 'entering' }, path });
    this.#enter().then(
      (entry) => {
        if (attempt !== this.#attempt) return;
        this.#entry = entry;
        this.#set({ src: `${entry.url}#${path}` });
        this.#giveUpIn(ENTRY_WAIT_MS);
      },
      (error: Error) =>
        attempt === this.#attempt &&
        this.#set({
          src: undefined,
          phase: { name: 'failed', title: 'The app can’t be shown.', advice: error.message },
        }),
    );
  }

  /** Must be called on a click. The tab is opened at once, or the browser would block it. */
  async openInTab(): Promise<void> {
    const tab = window.open('', '_blank');
    if (!tab) throw new Error('The browser has blocked the tab. Allow pop-ups for this page.');
    tab.opener = null;
    try {
      tab.location.replace(`${(await this.#enter()).url}#${this.state.value.path}`);
    } catch (error) {
      tab.close();
      throw error;
    }
  }

  onLoad(): void {
    const { name } = this.state.value.phase;
    if (this.#entry && name === 'entering') this.#giveUpIn(MESSAGE_WAIT_MS);
    if (name !== 'shown') return;
    // Only silence tells of a document without our script. It may be an error page, which has no origin.
    this.element?.contentWindow?.postMessage({ type: 'locate' } satisfies FrameCommand, '*');
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#set(UNSCRIPTED), SCRIPT_WAIT_MS);
  }

  /** `onPicked` is called at most once. Without it, picking ends. */
  pick(onPicked?: (picked: Picked) => void): void {
    this.#onPicked = onPicked;
    this.#set({ picking: onPicked !== undefined });
    this.send({ type: 'pick', on: onPicked !== undefined });
    if (!onPicked) return;
    this.#focused = document.activeElement;
    this.element?.focus();
  }

  clearErrors(): void {
    this.#set({ errors: [] });
  }

  send(command: FrameCommand): void {
    if (this.#entry) this.element?.contentWindow?.postMessage(command, new URL(this.#entry.url).origin);
  }

  #enter(): Promise<PreviewEntry> {
    const target = { sessionId: this.#sessionId, port: this.port };
    return this.#socket.request('preview.enter', { ...target, origin: location.origin, ownPort: this.#ownPort });
  }

  #giveUpIn(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#fail('This browser can’t reach the preview.'), ms);
  }

  #fail(title: string): void {
    clearTimeout(this.#timer);
    // If both ways have failed, Retry begins with the first.
    this.#ownPort = Boolean(this.#entry?.hasFallback) && !this.#ownPort;
    if (this.#ownPort) this.open();
    else this.#set({ phase: { name: 'failed', title, advice: this.#entry?.advice } });
  }

  #receive({ source, origin, data }: MessageEvent): void {
    if (!this.#entry || !source || source !== this.element?.contentWindow || origin !== new URL(this.#entry.url).origin)
      return;
    const message = readMessage(data);
    if (!message) return;
    if (this.state.value.phase.name !== 'shown') {
      if (message.type === 'status' && message.status === 'refused') {
        this.#fail('This browser does not keep the preview’s cookie in a frame.');
        return;
      }
      clearTimeout(this.#timer);
      this.#set({ phase: { name: 'shown' } });
    }
    this.#apply(message, origin);
  }

  #apply(message: FrameMessage, origin: string): void {
    const { picking, errors } = this.state.value;
    switch (message.type) {
      case 'status':
      case 'started':
        this.#set({ ...NEW_DOCUMENT, isScripted: message.type === 'started' });
        if (message.type === 'status' && message.status === 'refused')
          this.#set({ phase: { name: 'failed', title: 'This browser’s access to the preview has ended.' } });
        return;
      case 'location': {
        const { path, canGoBack, canGoForward } = message;
        clearTimeout(this.#timer);
        this.#set({ path, canGoBack, canGoForward, isScripted: true });
        return;
      }
      case 'error': {
        // The agent knows the app by its own address.
        const more = withError(errors, message.text.replaceAll(origin, `http://localhost:${this.port}`));
        if (more !== errors) this.#set({ errors: more });
        return;
      }
      case 'pick-cancelled':
      case 'picked': {
        if (!picking) return;
        const onPicked = this.#onPicked;
        this.pick();
        if (message.type === 'picked') onPicked?.(message);
        else if (this.#focused instanceof HTMLElement) this.#focused.focus();
      }
    }
  }

  #set(change: Partial<FrameState>): void {
    this.state.set({ ...this.state.value, ...change });
  }
}
