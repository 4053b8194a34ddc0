import type { TurnUsage, UsageGroup } from '@flybridge/protocol';
import type { Sql } from './sql.ts';

/** One turn's usage. It names no session and holds none of its text, so it can stay when its session is deleted. */
export interface UsageRecord extends TurnUsage {
  /** A record with the same id is replaced. */
  id: string;
  /** When the turn began. */
  at: number;
  /** In milliseconds. */
  time?: number;
  project: string;
  agent: string;
}

type Row = Record<'project' | 'agent', string> &
  Record<'model' | 'currency', string | null> &
  Record<'period' | 'turns' | 'earlier' | 'with_tokens' | 'with_cost' | 'with_time', number> &
  Record<'tokens' | 'cost' | 'time', number | null>;

const encode = (text: string | undefined): string | null => JSON.stringify(text) ?? null;

export class UsageTable {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  write({ id, at, time, project, agent, model, tokens, hasMoreTokens, cost }: UsageRecord): void {
    this.#sql.run(
      'INSERT OR REPLACE INTO turn_usage VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0)',
      id,
      at,
      encode(project),
      encode(agent),
      encode(model),
      time ?? null,
      tokens ?? null,
      hasMoreTokens ? 1 : 0,
      cost?.amount ?? null,
      encode(cost?.currency),
    );
  }

  /** Each period lasts from one boundary up to the next. */
  report(boundaries: number[]): UsageGroup[] {
    const rows = this.#sql.all<Row>(
      `WITH periods AS MATERIALIZED (
         SELECT key AS period, value AS since, lead(value) OVER (ORDER BY key) AS until FROM json_each(?)
       )
       SELECT period, project, agent, model, currency, count(*) AS turns, sum(is_whole_session) AS earlier,
         sum(tokens) AS tokens, count(tokens) FILTER (WHERE NOT has_more_tokens) AS with_tokens,
         sum(cost) AS cost, count(cost) AS with_cost, sum(time) AS time, count(time) AS with_time
       FROM periods CROSS JOIN turn_usage WHERE at >= since AND at < until
       GROUP BY period, project, agent, model, currency`,
      JSON.stringify(boundaries),
    );
    return rows.map((row) => ({
      period: row.period,
      project: JSON.parse(row.project),
      agent: JSON.parse(row.agent),
      model: JSON.parse(row.model ?? 'null'),
      currency: JSON.parse(row.currency ?? 'null'),
      turns: row.turns,
      earlierSessions: row.earlier,
      tokens: { value: row.tokens, turns: row.with_tokens },
      cost: { value: row.cost, turns: row.with_cost },
      time: { value: row.time, turns: row.with_time },
    }));
  }

  move(from: string, to: string): void {
    this.#sql.run('UPDATE turn_usage SET project = ? WHERE project = ?', encode(to), encode(from));
  }
}
