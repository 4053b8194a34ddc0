import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import { installation } from '../platform/installation.ts';
import type { Services } from './services.ts';

const STATUSES = ['starting', 'idle', 'working', 'waiting', 'stopped', 'failed'];
const registries = new WeakMap<Services, Registry>();

/** Made at the first scrape, so that a bridge which nobody watches measures nothing. No label holds a user's text. */
export function metricsOf(services: Services): Registry {
  const known = registries.get(services);
  if (known) return known;
  const register = new Registry();
  registries.set(services, register);
  collectDefaultMetrics({ register });
  const { grants } = services.access;

  const gauge = (name: string, help: string, label: string, read: () => [string, number][]): Gauge =>
    new Gauge({
      name: `flybridge_${name}`,
      help,
      labelNames: [label],
      registers: [register],
      collect() {
        for (const [value, count] of read()) this.set({ [label]: value }, count);
      },
    });
  const kinds = ['device', 'share'] as const;
  gauge('info', 'The version that runs.', 'version', () => [[installation.version, 1]]);
  gauge('sessions', 'Sessions, by status.', 'status', () => {
    const all = services.watch.sessions.all();
    return STATUSES.map((status) => [status, all.filter((session) => session.status === status).length]);
  });
  gauge('grants', 'Signed-in devices and read-only links.', 'kind', () =>
    kinds.map((kind) => [kind, grants.ofKind(kind).length]),
  );
  gauge('pages', 'Open sockets, by what admits them.', 'kind', () =>
    kinds.map((kind) => [kind, grants.ofKind(kind).reduce((sum, { id }) => sum + grants.pagesOf(id), 0)]),
  );
  gauge('failing', '1 while a part does not work.', 'part', () => [
    ['store', Number(services.watch.storageProblem !== null)],
  ]);
  new Counter({
    name: 'flybridge_audit_events_total',
    help: 'Sign-ins, refusals, shares and permission decisions.',
    labelNames: ['event'],
    registers: [register],
    collect() {
      this.reset();
      for (const [event, count] of services.audit.counts) this.inc({ event }, count);
    },
  });
  return register;
}
