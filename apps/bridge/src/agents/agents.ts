import { homedir } from 'node:os';
import type { AgentInfo } from '@flybridge/protocol';
import type { Store } from '../store/store.ts';
import { CATALOGUE } from './catalogue.ts';
import { agentFromCommandLine } from './command-line.ts';
import type { AgentDefinition } from './definition.ts';
import { childEnvironment, findCommand } from './environment.ts';

/** The agents that the bridge knows: those from `--agent`, then the config file's, then the catalogue's. */
export class Agents {
  readonly #configured: () => readonly AgentDefinition[];
  readonly #store: Store;
  readonly #fromCommandLine = new Map<string, AgentDefinition>();

  constructor(configured: () => readonly AgentDefinition[], store: Store) {
    this.#configured = configured;
    this.#store = store;
  }

  /** Takes the value of `--agent`, and returns the id of the agent that it names or defines. */
  async select(idOrCommandLine: string, cwd: string): Promise<string> {
    if (this.#all().some(({ id }) => id === idOrCommandLine)) return idOrCommandLine;
    const agent = agentFromCommandLine(idOrCommandLine, cwd);
    this.#fromCommandLine.set(agent.id, agent);
    // Its sessions can then go on after a restart without the flag.
    await this.#store.remember(`agent:${agent.id}`, agent);
    return agent.id;
  }

  async get(id: string): Promise<AgentDefinition | undefined> {
    return (
      this.#all().find((agent) => agent.id === id) ?? ((await this.#store.recall(`agent:${id}`)) as AgentDefinition)
    );
  }

  list(): Promise<AgentInfo[]> {
    return Promise.all(
      this.#all().map(async ({ id, name, description, command, env, sample }) => ({
        id,
        name,
        description,
        installed: (await findCommand(command, childEnvironment(env), homedir())) !== undefined,
        scratch: sample !== undefined,
      })),
    );
  }

  #all(): AgentDefinition[] {
    const all = [...this.#fromCommandLine.values(), ...this.#configured(), ...CATALOGUE];
    return all.filter((agent, index) => all.findIndex(({ id }) => id === agent.id) === index);
  }
}
