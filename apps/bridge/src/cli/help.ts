import type { Command, HelpConfiguration } from 'commander';

/** A command's help that lists only these of the program's flags. */
export function helpWith(program: Command, ...flags: string[]): HelpConfiguration {
  return {
    showGlobalOptions: true,
    visibleGlobalOptions: () => program.options.filter(({ long = '' }) => flags.includes(long)),
  };
}

export function example(args: string): string {
  return `\nExample:\n  flybridge ${args}`;
}
