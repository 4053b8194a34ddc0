/** What the bridge and the form for a chain must agree on. It has an entry of its own, to stay out of the page's first load. */

/** Each agent reads one or two of these by itself, and misses the rest. */
export const USUAL_INSTRUCTION_FILES = [
  'AGENTS.md',
  'CLAUDE.md',
  'GEMINI.md',
  '.github/copilot-instructions.md',
  '.cursorrules',
  '.rules',
];

/** Programs that only run another, which then makes the better name. */
const RUNNERS = /^(node|npx|bun|bunx|deno|tsx|pnpx|python3?|uv|uvx|sh|bash|env)(\.exe)?$/;

export function nameOfCommand(command: string, args: readonly string[]): string {
  const program = [command, ...args].find((word) => !RUNNERS.test(lastPart(word)) && !/^-|=/.test(word)) ?? command;
  return lastPart(program).replace(/\.([cm]?[jt]s|py|sh|exe|cmd)$/, '');
}

/** The proxies' names, with a number after each that the agent or an earlier proxy has too. */
export function distinctNames(proxies: readonly string[], agentName: string): string[] {
  const taken = new Set(['Flybridge', agentName]);
  return proxies.map((wanted) => {
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
    taken.add(name);
    return name;
  });
}

function lastPart(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}
