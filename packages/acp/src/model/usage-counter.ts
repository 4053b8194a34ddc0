import type { Cost, TurnUsage } from '@flybridge/protocol';

/** Takes the noise of subtracting floating-point totals out of an amount. */
const AMOUNT_DECIMALS = 10;

/** What an agent means by the tokens that it reports at the end of a turn. */
export type TokenScope = 'turn' | 'process' | 'last-call';

interface Counted {
  /** Reported at the ends of turns, and for single calls of the model. An agent that does both says the same twice. */
  ofTurns?: number;
  ofCalls?: number;
  hasMoreTokens?: boolean;
  cost?: Cost | 'unknown';
}

/** Turns an agent's reports, of which some are running totals, into what each turn has used. */
export class UsageCounter {
  tokenScope: TokenScope = 'turn';
  readonly #model: () => string | undefined;
  /** The running totals as they were last reported. */
  #cost: Cost | 'zero' | 'unknown' = 'unknown';
  #tokens = 0;
  /** The open turn, or the last one since the agent opened its session. */
  #turn: Counted | undefined;
  #onLateReport: (() => void) | undefined;

  constructor(model: () => string | undefined) {
    this.#model = model;
  }

  /** What the open turn has used so far. Between turns, it is the last turn's. */
  get ofTurn(): TurnUsage {
    const { ofTurns, ofCalls, hasMoreTokens, cost } = this.#turn ?? {};
    const tokens = ofTurns === undefined ? ofCalls : Math.max(ofTurns, ofCalls ?? 0);
    return { tokens, hasMoreTokens, cost: cost === 'unknown' ? undefined : cost, model: this.#model() };
  }

  /** For each agent process, with what its session has cost before. What it reports ahead of a turn is history. */
  open(cost: Cost | 'zero' | 'unknown'): void {
    this.#cost = cost;
    this.#tokens = 0;
    this.#turn = undefined;
    this.#onLateReport = undefined;
  }

  /** Turns were taken elsewhere, and the next total will include them. */
  forgetCost(): void {
    this.#cost = 'unknown';
  }

  beginTurn(): void {
    this.#turn = {};
    this.#onLateReport = undefined;
  }

  /** Until the next turn begins, a report still counts for the last one, and `listener` is called after it. */
  onLateReport(listener: () => void): void {
    this.#onLateReport = listener;
  }

  /** A total that has fallen may have begun again at zero or at an older value, so the difference is unknown. */
  takeCost(total: Cost): void {
    const before = this.#cost === 'zero' ? { ...total, amount: 0 } : this.#cost;
    this.#cost = total;
    const turn = this.#turn;
    if (!turn || turn.cost === 'unknown') return;
    if (before === 'unknown' || before.currency !== total.currency || before.amount > total.amount) {
      if (!turn.cost) turn.cost = 'unknown';
      return;
    }
    if (turn.cost && turn.cost.currency !== total.currency) return;
    const amount = (turn.cost?.amount ?? 0) + total.amount - before.amount;
    turn.cost = { amount: Number(amount.toFixed(AMOUNT_DECIMALS)), currency: total.currency };
    this.#onLateReport?.();
  }

  takeTokensOfTurn(reported: number): void {
    const isTotal = this.tokenScope === 'process';
    const tokens = isTotal && reported >= this.#tokens ? reported - this.#tokens : reported;
    this.#tokens = reported;
    if (!this.#turn) return;
    this.#turn.ofTurns = (this.#turn.ofTurns ?? 0) + tokens;
    if (this.tokenScope === 'last-call') this.#turn.hasMoreTokens = true;
    this.#onLateReport?.();
  }

  takeTokensOfCall(tokens: number): void {
    if (!this.#turn) return;
    this.#turn.ofCalls = (this.#turn.ofCalls ?? 0) + tokens;
    this.#onLateReport?.();
  }
}
