import { test as base, expect, launchOptions } from '@flybridge/driver';
import { type Certificate, makeCertificate } from './certificate.ts';
import { HostedBridge } from './hosted-bridge.ts';
import { Machine } from './machine.ts';
import { OpenIdProvider } from './openid-provider.ts';

interface Fixtures {
  machine: Machine;
  certificate: Certificate;
  /** Not yet started. Fails the test if it logs an error or its link. */
  bridge: HostedBridge;
  /** Not yet started. */
  provider: OpenIdProvider;
}

/** Playwright's own `ignoreHTTPSErrors` does not cover service workers. */
const BROWSER_ARGS = [
  '--host-resolver-rules=MAP *.example.com 127.0.0.1',
  '--no-proxy-server',
  '--ignore-certificate-errors',
  // A preview's frame must do with partitioned cookies.
  '--test-third-party-cookie-phaseout',
];

export const test = base.extend<Fixtures>({
  launchOptions: [{ ...launchOptions, args: [...(launchOptions.args ?? []), ...BROWSER_ARGS] }, { scope: 'worker' }],
  // Automatic, so that it is set up first, and its servers outlast the pages that use them.
  machine: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, info) => {
      const machine = new Machine();
      await use(machine);
      if (info.status !== info.expectedStatus) console.log(machine.logs());
      await machine.close();
    },
    { auto: true },
  ],
  certificate: async ({ machine }, use) => use(await makeCertificate(machine)),
  bridge: async ({ machine }, use) => {
    const bridge = new HostedBridge(machine);
    await use(bridge);
    expect(bridge.badLines(), "the bridge's output").toEqual([]);
  },
  provider: async ({ certificate }, use) => {
    const provider = new OpenIdProvider(certificate);
    await use(provider);
    provider.close();
  },
});

export { expect };
