import { randomBytes } from 'node:crypto';
import type { Certificate } from './certificate.ts';
import { commandIn, deployFile } from './deploy-file.ts';
import type { Machine } from './machine.ts';
import { newPort } from './network.ts';
import { CLIENT_SECRET, type OpenIdProvider } from './openid-provider.ts';
import { tool } from './tools.ts';

export interface Oauth2Proxy {
  /** With its port. */
  host: string;
  bridgePort: number;
}

/** oauth2-proxy with the files in deploy/oauth2-proxy/, as a client of `provider`. */
export async function startOauth2Proxy(
  machine: Machine,
  provider: OpenIdProvider,
  certificate: Certificate,
): Promise<Oauth2Proxy> {
  const [port, bridgePort] = [newPort(), newPort()];
  const host = `dev.example.com:${port}`;
  await provider.start({ redirectUri: `https://${host}/oauth2/callback` });
  machine.write('/etc/flybridge/client-secret', CLIENT_SECRET);
  machine.write('/etc/flybridge/cookie-secret', randomBytes(16).toString('hex'));
  machine.write('/etc/flybridge/proxy-secret', randomBytes(32).toString('hex'));
  const common = { 'dev.example.com': host, '/etc/': machine.path('/etc/') };
  const yaml = deployFile('oauth2-proxy/oauth2-proxy.yaml', {
    ':4780': `:${bridgePort}`,
    '0.0.0.0:443': `127.0.0.1:${port}`,
    'https://id.example.com': provider.issuer,
    ...common,
  });
  machine.write('/etc/oauth2-proxy/oauth2-proxy.yaml', yaml);
  machine.write('/etc/oauth2-proxy/oauth2-proxy.cfg', deployFile('oauth2-proxy/oauth2-proxy.cfg', common));
  const command = [tool('oauth2-proxy'), ...commandIn(yaml, 'oauth2-proxy --config').slice(1)];
  await machine.serve(
    { command, cwd: machine.path('/etc/oauth2-proxy'), env: { SSL_CERT_FILE: certificate.certFile } },
    port,
  );
  return { host, bridgePort };
}
