import type { Transcript } from '@flybridge/acp';
import type { SessionState, TurnOutcome } from '@flybridge/protocol';
import type { Marker } from '../../journal/markers.ts';
import { outcomeMarker, STOPPED } from './outcome-marker.ts';
import { type EndedTurnState, nextTurnState, phaseOf, type TurnEvent, type TurnState } from './turn-state.ts';

/** Something that goes with one turn. Hooks are called in the order in which they were given. */
export interface TurnHook {
  /** Before a prompt leaves. It is skipped once the turn is being stopped. */
  start?(): Promise<void>;
  /** The user has pressed Stop. */
  stop?(): void;
  /** The agent's work is over. The turn ends after this, unless something else has ended it already. */
  settle?(): Promise<void>;
  /** The agent has finished as it should, and all has settled. The turn is still open, and Stop still ends it. */
  verify?(turn: Turn): Promise<void>;
  end?(state: EndedTurnState): void;
}

export interface TurnOptions {
  /** An agent that begins a turn by itself is at work already. */
  begunBy: 'prompt' | 'agent';
  transcript: Pick<Transcript, 'endMessages' | 'marker' | 'usage'>;
  patch(state: Partial<SessionState>): void;
  /** Closes the calls and questions that an early end leaves open. */
  abandonWork(): void;
  hooks?: readonly TurnHook[];
}

/** The agent at work, from its start to one outcome. While it is open, it decides the session's phase. */
export class Turn {
  readonly since = Date.now();
  /** Whether the conversation says so, if it is stopped. */
  marksStop = true;
  readonly #options: TurnOptions;
  readonly #hooks: readonly TurnHook[];
  #state: TurnState;

  constructor(options: TurnOptions) {
    this.#options = options;
    this.#hooks = options.hooks ?? [];
    this.#state = { name: options.begunBy === 'prompt' ? 'preparing' : 'running', since: this.since };
    options.transcript.usage.beginTurn();
    this.show();
  }

  get state(): TurnState {
    return this.#state;
  }

  /** False once it is being stopped, or has ended. */
  get isWanted(): boolean {
    return this.#state.name === 'preparing' || this.#state.name === 'running';
  }

  /** Does `work` between the hooks, and ends with its outcome. `onError` gives the outcome if anything throws. */
  async run(work: () => Promise<TurnOutcome>, onError: (error: unknown) => TurnOutcome): Promise<void> {
    let outcome: TurnOutcome;
    try {
      try {
        for (const hook of this.#hooks) if (hook.start && this.isWanted) await hook.start();
        outcome = await work();
      } finally {
        for (const hook of this.#hooks) await hook.settle?.();
      }
      for (const hook of this.#hooks)
        if (hook.verify && outcome.kind === 'finished' && this.isWanted) await hook.verify(this);
    } catch (error) {
      if (this.#state.name === 'ended') return;
      outcome = onError(error);
    }
    this.end(outcome);
  }

  /** The prompt has left for the agent. */
  sent(): void {
    this.#advance({ type: 'sent' });
  }

  stop(): void {
    if (this.#advance({ type: 'stop', at: Date.now() })) this.show();
    if (this.#state.name === 'stopping') for (const hook of this.#hooks) hook.stop?.();
  }

  /** The only way in which a turn ends. The first outcome counts. `marker` takes the place of the outcome's own. */
  end(outcome: TurnOutcome, marker?: Marker): void {
    const state = this.#advance({ type: 'end', outcome });
    if (state?.name !== 'ended') return;
    const { transcript, patch, abandonWork } = this.#options;
    transcript.endMessages();
    if (state.outcome.kind !== 'finished') abandonWork();
    const shown = marker ?? outcomeMarker(state.outcome);
    if (shown && (shown !== STOPPED || this.marksStop)) transcript.marker(shown);
    patch({ phase: phaseOf(state), lastOutcome: state.outcome });
    for (const hook of this.#hooks) hook.end?.(state);
  }

  /** Makes this turn the session's phase. */
  show(): void {
    this.#options.patch({ phase: phaseOf(this.#state) });
  }

  /** Returns the new state, if the event has changed it. */
  #advance(event: TurnEvent): TurnState | undefined {
    const earlier = this.#state;
    this.#state = nextTurnState(earlier, event);
    return this.#state === earlier ? undefined : this.#state;
  }
}
