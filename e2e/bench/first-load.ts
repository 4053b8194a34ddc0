import type { Browser } from './cdp.ts';
import { alternate, report } from './report.ts';
import { withServers } from './servers.ts';
import { withPage } from './turn.ts';

export function benchFirstLoad(browser: Browser): Promise<void> {
  return withServers(async ({ both: [bridge] }) => {
    const [{ size }] = await alternate([bridge], ({ url }) =>
      withPage(browser, url, (tab) =>
        tab.call(() => {
          const scripts = (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).filter(({ name }) =>
            name.endsWith('.js'),
          );
          return { size: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000 };
        }),
      ),
    );
    report({ work: 'JavaScript until the agent is ready, as gzip', unit: 'kB', ours: size, target: { under: 200 } });
  });
}
