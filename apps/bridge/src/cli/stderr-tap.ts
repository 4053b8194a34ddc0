import { MaskedTap } from '../core/agents/wire/masked-tap.ts';
import { labelOf, type WireTap } from '../core/agents/wire/wire-tap.ts';

/** Clients show an agent's standard error, which for `conduct` is that of every component, with its keys masked. */
export function stderrTap(): WireTap {
  let components: readonly string[] = [];
  const print = (component: number, line: string): void =>
    void process.stderr.write(`${labelOf(components, component)}${line}\n`);
  return new MaskedTap({
    begin(names) {
      components = names;
    },
    message() {},
    noise: print,
    stderr: print,
    end() {},
  });
}
