import { labelOf, type WireTap } from '../agents/wire-tap.ts';

/** Clients show an agent's standard error, which for `conduct` is that of every component. */
export class StderrTap implements WireTap {
  #components: readonly string[] = [];
  /** The component whose line has not ended yet. */
  #midLine: number | undefined;

  begin(components: readonly string[]): void {
    this.#components = components;
  }

  message(): void {}

  noise(component: number, line: string): void {
    this.end();
    this.stderr(component, `${line}\n`);
  }

  stderr(component: number, text: string): void {
    if (this.#midLine !== component) this.end();
    const label = labelOf(this.#components, component);
    const lines = text.split(/(?<=\n)/);
    process.stderr.write((this.#midLine ? '' : label) + lines.join(label));
    this.#midLine = text.endsWith('\n') ? undefined : component;
  }

  end(): void {
    if (this.#midLine) process.stderr.write('\n');
    this.#midLine = undefined;
  }
}
