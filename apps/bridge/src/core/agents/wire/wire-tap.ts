import type { Secret } from '../../../platform/secrets.ts';

/** Hears all that one start of an agent says and is told. Its components count from 1: the proxies, then the agent. */
export interface WireTap {
  /** `secrets` are the keys that the components have, or might print. A tap gets all text unmasked. */
  begin(components: readonly string[], secrets: readonly Secret[]): void;
  /**
   * Wire 0 is Flybridge's own connection: to the agent or, in a chain, to the conductor. In a chain, wire `k` is the
   * conductor's connection to component `k`. `out` is what Flybridge or its conductor wrote.
   */
  message(wire: number, direction: 'in' | 'out', line: string): void;
  /** A line on a component's standard output that is no message. */
  noise(component: number, line: string): void;
  /** As it arrives, so not always in whole lines. */
  stderr(component: number, text: string): void;
  /** `cause` is who ended first and how, if that is known. */
  end(cause?: string): void;
}

/** What goes before a line that a component printed, where those of a chain are mixed. An agent alone needs nothing. */
export function labelOf(components: readonly string[], component: number): string {
  return components.length > 1 ? `${components[component - 1]}: ` : '';
}
