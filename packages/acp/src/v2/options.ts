import type { SetSessionConfigOptionRequest } from '@agentclientprotocol/sdk/experimental/v2';
import type { OptionValue, SessionOption } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { listOf, maybe } from '../common/lenient.ts';
import { configOption, MAX_OPTIONS, Options } from '../common/options.ts';

const option = z.preprocess((value) => ({ ...Object(value), id: Object(value).configId }), configOption);
const carrier = maybe(z.object({ configOptions: listOf(option, MAX_OPTIONS) }));

/** In v2 every setting is a config option. */
export class V2Options extends Options {
  readonly #connection: AgentConnection;
  #config: SessionOption[] = [];

  constructor(connection: AgentConnection, onChange: (options: SessionOption[]) => void) {
    super(onChange);
    this.#connection = connection;
  }

  get list(): SessionOption[] {
    return this.#config.filter((one) => one.type === 'boolean' || one.choices.length > 0);
  }

  take(message: unknown): void {
    this.#config = carrier.parse(message)?.configOptions ?? this.#config;
    this.changed();
  }

  adopt(): void {
    // An agent that tells no options when it resumes a session has none.
  }

  async set(sessionId: string, configId: string, value: OptionValue): Promise<void> {
    const setting = typeof value === 'boolean' ? { type: 'boolean' as const, value } : { type: 'id' as const, value };
    const params: SetSessionConfigOptionRequest = { sessionId, configId, ...setting };
    const reply = await this.#connection.requestAny('session/set_config_option', params);
    // For an agent whose reply lacks the list.
    this.#config = this.#config.map((one) => (one.id === configId ? ({ ...one, value } as SessionOption) : one));
    this.take(reply);
  }
}
