import type { OptionChoice, OptionValue, SessionOption } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { listOf, maybe } from '../common/lenient.ts';
import { about, configOption, MAX_CHOICES, MAX_OPTIONS, Options } from '../common/options.ts';

/** The ids under which the older `modes` and `models` appear among the options. No agent's own id has a space first. */
const [MODE, MODEL] = [' mode', ' model'];

const select = (id: string, name: string, value: string, choices: OptionChoice[]): SessionOption => ({
  type: 'select',
  id,
  name,
  category: id.trim(),
  value,
  choices,
});

/** Replies to the session methods, and the updates of options, all have some of these fields. */
const carrier = z.object({
  configOptions: maybe(listOf(configOption, MAX_OPTIONS)),
  modes: maybe(
    z
      .object({
        currentModeId: z.string(),
        availableModes: listOf(z.object({ id: z.string(), ...about }), MAX_CHOICES),
      })
      .transform(({ currentModeId, availableModes }) =>
        select(
          MODE,
          'Mode',
          currentModeId,
          availableModes.map(({ id, ...rest }) => ({ value: id, ...rest })),
        ),
      ),
  ),
  models: maybe(
    z
      .object({
        currentModelId: z.string(),
        availableModels: listOf(z.object({ modelId: z.string(), ...about }), MAX_CHOICES),
      })
      .transform(({ currentModelId, availableModels }) =>
        select(
          MODEL,
          'Model',
          currentModelId,
          availableModels.map(({ modelId, ...rest }) => ({ value: modelId, ...rest })),
        ),
      ),
  ),
});

/** A session's settings as one list, whichever of ACP's three ways the agent offers them in. */
export class V1Options extends Options {
  readonly #connection: AgentConnection;
  #config: SessionOption[] = [];
  #modes: SessionOption | undefined;
  #models: SessionOption | undefined;

  constructor(connection: AgentConnection, onChange: (options: SessionOption[]) => void) {
    super(onChange);
    this.#connection = connection;
  }

  /** Config options supersede the older forms, which are listed only for a setting that no config option covers. */
  get list(): SessionOption[] {
    const older = [this.#modes, this.#models].flatMap((option) => (option && !this.#covering(option) ? option : []));
    return [...older, ...this.#config].filter((option) => option.type === 'boolean' || option.choices.length > 0);
  }

  adopt(options: readonly SessionOption[]): void {
    this.#config = options.filter(({ id }) => id !== MODE && id !== MODEL);
    this.#modes = options.find(({ id }) => id === MODE);
    this.#models = options.find(({ id }) => id === MODEL);
  }

  take(message: unknown): void {
    const { configOptions, modes, models } = carrier.parse(message);
    this.#config = configOptions ?? this.#config;
    this.#modes = modes ?? this.#modes;
    this.#models = models ?? this.#models;
    this.changed();
  }

  takeMode(modeId: string): void {
    const covering = this.#covering(this.#modes ?? select(MODE, 'Mode', modeId, []));
    if (covering?.type === 'select' && covering.choices.some(({ value }) => value === modeId))
      this.#assume(covering.id, modeId);
    this.#assume(MODE, modeId);
  }

  async set(sessionId: string, id: string, value: OptionValue): Promise<void> {
    if (id === MODE) {
      await this.#connection.request('session/set_mode', { sessionId, modeId: String(value) });
    } else if (id === MODEL) {
      await this.#connection.requestOther('session/set_model', { sessionId, modelId: String(value) });
    } else {
      const setting = typeof value === 'boolean' ? { type: 'boolean' as const, value } : { value };
      const reply = await this.#connection.request('session/set_config_option', {
        sessionId,
        configId: id,
        ...setting,
      });
      if (Array.isArray(reply.configOptions)) return this.take(reply);
    }
    this.#assume(id, value);
  }

  #assume(id: string, value: OptionValue): void {
    const change = <O extends SessionOption | undefined>(option: O): O =>
      option?.id === id ? { ...option, value } : option;
    [this.#config, this.#modes, this.#models] = [this.#config.map(change), change(this.#modes), change(this.#models)];
    this.changed();
  }

  /** The config option that is the same setting as an older one. Categories are optional, so its id or its values may tell. */
  #covering(older: SessionOption): SessionOption | undefined {
    const values = (option: SessionOption): string =>
      option.type === 'select'
        ? option.choices
            .map(({ value }) => value)
            .sort()
            .join('\n')
        : '';
    return (
      this.#config.find(({ category }) => category === older.category) ??
      this.#config.find(
        (option) => option.id === older.category || (option.type === 'select' && values(option) === values(older)),
      )
    );
  }
}
