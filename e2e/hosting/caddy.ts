import { expect } from '@flybridge/driver';
import { commandIn, deployFile } from './deploy-file.ts';
import type { Machine } from './machine.ts';
import { newPort } from './network.ts';
import { request } from './request.ts';
import { tool } from './tools.ts';

export interface Caddy {
  /** With its port. */
  host: string;
  bridgePort: number;
  /** As the Caddyfile gives it. */
  bridgeCommand: string[];
}

/** Caddy's own authority signs the certificate, and is not added to this machine's trust store. */
const GLOBAL_OPTIONS = [
  'admin off',
  'local_certs',
  'skip_install_trust',
  'auto_https disable_redirects',
  'default_bind 127.0.0.1',
  // Otherwise a connection that the browser keeps open holds up the test's end.
  'grace_period 100ms',
];

/** Caddy with deploy/caddy/Caddyfile, and with `preview` the file beside it, which needs the machine's certificate. */
export async function startCaddy(machine: Machine, { preview = false } = {}): Promise<Caddy> {
  const [port, bridgePort] = [newPort(), newPort()];
  const host = `dev.example.com:${port}`;
  const site = deployFile('caddy/Caddyfile', { ':4780': `:${bridgePort}`, 'dev.example.com': host });
  const previews = deployFile('caddy/preview.Caddyfile', {
    ':4780': `:${bridgePort}`,
    '.example.com {': `.example.com:${port} {`,
    '/etc/ssl/flybridge/preview-': machine.path('/etc/ssl/flybridge/'),
  });
  const file = machine.write(
    '/etc/caddy/Caddyfile',
    `{\n${GLOBAL_OPTIONS.join('\n')}\n}\n${site}${preview ? previews : ''}`,
  );
  await machine.serve({ command: [tool('caddy'), 'run', '--config', file] }, port);
  // It listens before it has the certificate.
  await expect(() => request(`https://${host}/`)).toPass({ timeout: 20_000 });
  return { host, bridgePort, bridgeCommand: [...commandIn(site, 'flybridge'), '--port', String(bridgePort)] };
}
