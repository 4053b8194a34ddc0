import type { UsageGroup } from '@flybridge/protocol';
import { countOf } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { useSearchParams } from 'wouter';
import { useNow } from '../../bridge/clock.ts';
import { useOnline } from '../../bridge/live-hooks.ts';
import { awayNames, useMachines } from '../../bridge/machines.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Notice } from '../../ui/Notice.tsx';
import { LOCAL_MACHINE, placeName, projectNames } from '../../ui/project-name.ts';
import { Segments } from '../../ui/Segments.tsx';
import { caveatOf, costMetrics, figureOf, type Metric, TIME, TOKENS } from './metrics.ts';
import { boundariesOf, periodName, RANGES } from './periods.ts';
import { type Dimension, splitBy, type Totals, totalsOf } from './totals.ts';
import { type Series, UsageChart } from './UsageChart.tsx';
import './usage.css';

/** Tokens, cost and time as totals, a chart and a table. What is chosen is in the address. */
export function UsageReport(): ReactElement {
  const [query, setQuery] = useSearchParams();
  const online = useOnline();
  const choose = (name: string) => (value: string) =>
    setQuery({ ...Object.fromEntries(query), [name]: value }, { replace: true });
  const [rangeId, range] = Object.entries(RANGES).find(([id]) => id === query.get('range')) ?? ['30d', RANGES['30d']];
  const boundaries = boundariesOf(range, useNow(60_000));
  const periods = boundaries.slice(0, -1).map((start) => periodName(range, start));
  const { data: reported, error } = useBridgeQuery('usage.report', { boundaries });
  const groups = reported && withPlaceNames(reported);
  const machines = useMachines();
  const away = awayNames(machines);

  const dimensions: [Dimension, string][] = [
    ['period', range.unit === 'day' ? 'Day' : 'Month'],
    ['project', 'Project'],
    ['agent', 'Agent'],
    ['model', 'Model'],
  ];
  if (machines.length > 0) dimensions.push(['machine', 'Machine']);
  const [dimension, dimensionName] = dimensions.find(([id]) => id === query.get('by')) ??
    dimensions[0] ?? ['period', ''];
  const totals = totalsOf(groups ?? []);
  const metrics = [TOKENS, ...costMetrics(totals), TIME];
  const metric = metrics.find(({ id }) => id === query.get('show')) ?? TOKENS;
  const rows = rowsOf(groups ?? [], dimension, metric, periods);
  const earlier = groups?.reduce((all, { earlierSessions }) => all + earlierSessions, 0) ?? 0;

  return (
    <div className="usage-report column">
      <div className="usage-choices">
        <Segments
          label="Range"
          choices={Object.entries(RANGES).map(([id, { name }]) => [id, name])}
          value={rangeId}
          onChange={choose('range')}
        />
        <Segments label="Group by" choices={dimensions} value={dimension} onChange={choose('by')} />
      </div>
      {error && <Notice tone="error" title="Usage could not be loaded." advice={error.message} />}
      {away.length > 0 && <Notice tone="warning" title={`Away, and so not counted: ${away.join(', ')}.`} />}
      {!groups && !error && (
        <p className="soft">{online ? 'Loading…' : 'Usage will be shown when the bridge is back.'}</p>
      )}
      {groups?.length === 0 && (
        <div className="panel-empty">
          <strong>No turns in the last {range.name}</strong>
          <p>Each turn’s tokens, cost and time appear here when it ends.</p>
        </div>
      )}
      {groups && groups.length > 0 && (
        <>
          <fieldset className="usage-totals" aria-label="Totals">
            {metrics.map((one) => (
              <button key={one.id} type="button" aria-pressed={one === metric} onClick={() => choose('show')(one.id)}>
                <span>{one.name}</span> <strong>{figureOf(one, totals)}</strong>{' '}
                <span>{caveatOf(one, totals) ?? countOf(totals.turns, 'turn')}</span>
              </button>
            ))}
          </fieldset>
          <UsageChart
            metric={metric}
            periods={periods}
            series={dimension === 'period' ? [{ key: 'all', name: metric.name, groups }] : rows}
            hasLegend={dimension !== 'period'}
          />
          <section className="usage-table" aria-label="Figures" tabIndex={0}>
            <table>
              <thead>
                <tr>
                  {[dimensionName, 'Turns', ...metrics.map(({ name }) => name)].map((name) => (
                    <th key={name} scope="col">
                      {name}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map(({ key, name, groups: members }) => (
                  <Row key={key} name={name} totals={totalsOf(members)} metrics={metrics} />
                ))}
              </tbody>
            </table>
          </section>
          <p className="soft small">
            Tokens and cost are what agents report, and may differ from your bill. “≥” marks a sum that some turns are
            missing from. Time leaves out waiting for your answers.
            {earlier > 0 &&
              ` Sessions from before turns were recorded (${earlier} here) count as one turn each, on the day of their last activity.`}
          </p>
        </>
      )}
    </div>
  );
}

/** Each project gets a name that no other has, on any machine. */
function withPlaceNames(groups: UsageGroup[]): UsageGroup[] {
  return [...splitBy(groups, 'machine')].flatMap(([machine, members]) => {
    const names = projectNames(members.map(({ project }) => project));
    return members.map((group) => ({ ...group, project: placeName(machine, names.get(group.project) ?? '') }));
  });
}

/** The latest period first, and anything else by the size of `metric`. */
function rowsOf(groups: UsageGroup[], dimension: Dimension, metric: Metric, periods: string[]): Series[] {
  const parts = splitBy(groups, dimension);
  const nameOf = (key: string | number | null | undefined): string => {
    if (typeof key === 'number') return periods[key] ?? '';
    return key === null ? 'Unknown' : (key ?? LOCAL_MACHINE);
  };
  return [...parts]
    .map(([key, members]) => ({
      key: JSON.stringify([key]),
      name: nameOf(key),
      groups: members,
      rank: typeof key === 'number' ? key : (metric.amountIn(totalsOf(members)) ?? -1),
    }))
    .sort((a, b) => b.rank - a.rank);
}

function Row({ name, totals, metrics }: { name: string; totals: Totals; metrics: Metric[] }): ReactElement {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{totals.turns.toLocaleString('en')}</td>
      {metrics.map((metric) => (
        <td
          key={metric.id}
          className={metric.amountIn(totals) === null ? 'soft' : undefined}
          title={caveatOf(metric, totals)}
        >
          {figureOf(metric, totals)}
        </td>
      ))}
    </tr>
  );
}
