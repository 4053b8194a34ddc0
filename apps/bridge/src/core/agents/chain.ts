import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Conductor, ProtocolError, type Wire } from '@flybridge/acp';
import { messageOf } from '../../platform/errors.ts';
import { installation } from '../../platform/installation.ts';
import { ProcessTree } from '../../platform/process-tree.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { Component, type ProcessEnd, SHOWN_LOG_CHARACTERS } from './component.ts';
import { howItEnded } from './failures.ts';
import { type Launch, type Program, secretsOfLaunch } from './launch.ts';
import { Masker } from './wire/masker.ts';
import { PrintedValues } from './wire/printed-values.ts';
import type { WireTap } from './wire/wire-tap.ts';

/** Codex takes 2 s to exit after its input is closed. */
const EXIT_GRACE_MS = 3_000;

/** A child of a component may hold its pipes open, so their end is not waited for longer than this. */
const DRAIN_MS = 500;

/** A proxy that has not exited this long after its input closed no longer keeps the agent's open. */
const WIND_DOWN_MS = 1_000;

/** How the first of a chain's processes ended. `proxy` is set if that was not the agent. */
export type AgentEnd = ProcessEnd & { proxy?: Program };

/** The processes of an agent and of its proxies, if it has any. They end together. */
export class Chain {
  readonly tree = new ProcessTree();
  readonly agent: Component;
  /** The proxies, then the agent. */
  readonly components: readonly Component[];
  readonly #masker: Masker;
  readonly #taps: readonly WireTap[];
  #firstEnded: Component | undefined;
  /** Why it has ended, for the taps. The first cause stands. */
  #cause: string | undefined;
  #conductor: Conductor | undefined;

  constructor(launch: Launch) {
    const { cwd, proxies, taps = [] } = launch;
    const programs = [...proxies, launch];
    const secrets = secretsOfLaunch(launch);
    this.#masker = new Masker(secrets);
    this.#taps = taps;
    for (const tap of taps)
      tap.begin(
        programs.map(({ name }) => name),
        secrets,
      );
    try {
      this.components = programs.map(
        (program, index) => new Component(program, { cwd, tree: this.tree, place: index + 1, taps }),
      );
    } catch (error) {
      // Some spawns fail at once, as with an environment that is too large. Nobody else knows of the earlier ones.
      void this.tree.end();
      for (const tap of taps) tap.end();
      throw error;
    }
    this.agent = this.components.at(-1) as Component;
  }

  /** What its processes logged last, with their keys masked. Once one has ended, what that one logged. */
  get log(): string {
    const logs = (this.#firstEnded ? [this.#firstEnded] : this.components).map((one) => {
      const printed = new PrintedValues();
      const lines = this.#masker.text(one.log).split('\n');
      const log = lines
        .map((line) => printed.mask(line))
        .join('\n')
        .slice(-SHOWN_LOG_CHARACTERS);
      return log && !this.#firstEnded && one !== this.agent ? `${one.program.name}: ${log}` : log;
    });
    return logs.filter(Boolean).join('\n');
  }

  /** An error that a component answered with may quote a key. Any other error is returned as it is. */
  masked(error: unknown): unknown {
    if (!(error instanceof ProtocolError)) return error;
    const data = this.#masker.value(error.data);
    return new ProtocolError(error.code, this.#masker.text(error.message), data);
  }

  /** The proxy that holds an open request, unless that has reached the agent. */
  get stalledProxy(): Program | undefined {
    const component = this.components[(this.#conductor?.waitingFor ?? 0) - 1];
    return component === this.agent ? undefined : component?.program;
  }

  conduct(client: Wire, onDiagnostic?: Wire['onDiagnostic']): Conductor {
    const wires = this.components.map((one, index) => ({
      ...one.wire(index + 1, onDiagnostic),
      name: one.program.name,
    }));
    this.#conductor = new Conductor({
      client,
      proxies: wires.slice(0, -1),
      agent: wires.at(-1) as Wire,
      mcpShim: { command: process.execPath, args: [installation.mcpShim] },
    });
    return this.#conductor;
  }

  /**
   * Resolves when a process can no longer be talked to, once its last words have been read. `ownConnection` aborts when
   * the caller's connection to the agent ends. That counts as the agent's end, since no proxy is to blame for it.
   */
  async firstEnd(ownConnection?: AbortSignal): Promise<AgentEnd> {
    const watched = this.components.map((component, index) => {
      const connections = [component === this.agent ? ownConnection : undefined, this.#conductor?.closed[index + 1]];
      // Node keeps a signal from `AbortSignal.any` for as long as it has a listener, and with its reason the whole session.
      const ends = connections.flatMap((signal) => (signal ? once(signal, 'abort').then(() => signal.reason) : []));
      return { component, disconnected: Promise.race(ends) };
    });
    const { component, disconnected } = await Promise.race(
      watched.map((one) => Promise.race([one.component.exited, one.disconnected]).then(() => one)),
    );
    this.#firstEnded = component;
    const drain = sleep(DRAIN_MS, undefined, { ref: false });
    // Nothing tells when the proxies before it have passed on its last words.
    const isRead =
      component === this.components[0] ? Promise.all([component.exited, disconnected, component.logEnded]) : drain;
    await Promise.race([isRead, drain]);
    // If both have settled, the exit wins.
    const end = await Promise.race([component.exited, disconnected.then((reason) => ({ error: messageOf(reason) }))]);
    this.#cause ??= `${component.program.name} ${howItEnded(end)}`;
    return { ...end, proxy: component === this.agent ? undefined : component.program };
  }

  /** Closes their input, which ends idle ones cleanly, and then ends whatever is left of the tree. */
  async stop({ graceful }: { graceful: boolean }): Promise<void> {
    if (!this.#firstEnded) this.#cause ??= 'stopped by Flybridge';
    await this.tree.scan();
    if (graceful) await waitAtMost(WIND_DOWN_MS, this.#conductor?.windDown());
    this.#conductor?.close(new Error('The chain was stopped'));
    for (const { child } of this.components) child.stdin.end();
    const exits = Promise.all(this.components.map(({ exited }) => exited));
    if (graceful) await waitAtMost(EXIT_GRACE_MS, exits);
    await this.tree.end();
    for (const { child } of this.components) for (const stream of child.stdio) stream?.destroy();
    for (const tap of this.#taps) tap.end(this.#cause);
  }
}
