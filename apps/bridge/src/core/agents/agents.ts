import type { AgentInfo } from '@flybridge/protocol';
import { type AgentDefinition, applyConfig, type ConfiguredAgent } from '../../config/agent-definition.ts';
import { CATALOGUE } from '../../config/catalogue.ts';
import { findProgram } from '../../platform/environment.ts';
import type { Store } from '../../store/store.ts';
import { agentFromCommandLine } from './command-line.ts';

/** The config's agents, then those installed from the registry, then the catalogue's. The first with an id wins. */
export function knownAgents(
  configured: readonly ConfiguredAgent[],
  installed: readonly AgentDefinition[],
): AgentDefinition[] {
  const bases = [...installed, ...CATALOGUE];
  const all = [
    ...configured.map((agent) =>
      applyConfig(
        bases.find(({ id }) => id === agent.id),
        agent,
      ),
    ),
    ...bases,
  ];
  return all.filter((agent, index) => all.findIndex(({ id }) => id === agent.id) === index);
}

/** The agents of a running bridge: those that `--agent` has named, and the known ones. */
export class Agents {
  readonly #known: () => AgentDefinition[];
  readonly #store: Store;
  readonly #fromCommandLine = new Map<string, AgentDefinition>();

  constructor(known: () => AgentDefinition[], store: Store) {
    this.#known = known;
    this.#store = store;
  }

  all(): AgentDefinition[] {
    return [...this.#fromCommandLine.values(), ...this.#known()];
  }

  /** Takes the value of `--agent`, and returns the id of the agent that it names or defines. */
  async select(idOrCommandLine: string, cwd: string): Promise<string> {
    if (this.all().some(({ id }) => id === idOrCommandLine)) return idOrCommandLine;
    const agent = agentFromCommandLine(idOrCommandLine, cwd);
    this.#fromCommandLine.set(agent.id, agent);
    // Its sessions can then go on after a restart without the flag.
    await this.#store.remember(`agent:${agent.id}`, agent);
    return agent.id;
  }

  async get(id: string): Promise<AgentDefinition | undefined> {
    return (
      this.all().find((agent) => agent.id === id) ?? ((await this.#store.recall(`agent:${id}`)) as AgentDefinition)
    );
  }

  list(): Promise<AgentInfo[]> {
    return Promise.all(
      this.all().map(async (agent) => ({
        id: agent.id,
        name: agent.name,
        description: agent.description,
        command: agent.command,
        installed: (await findProgram(agent)) !== undefined,
        scratch: agent.sample !== undefined,
        configurable: !this.#fromCommandLine.has(agent.id) && agent.sample === undefined,
      })),
    );
  }
}
