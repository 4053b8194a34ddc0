import { deployFile } from './deploy-file.ts';
import type { Machine } from './machine.ts';
import { newPort } from './network.ts';
import { tool } from './tools.ts';

export interface Nginx {
  /** With its port. */
  host: string;
  httpPort: number;
  bridgePort: number;
}

/** nginx with deploy/nginx/flybridge.conf, and with `preview` the file beside it. The machine must have its certificate. */
export async function startNginx(
  machine: Machine,
  more: Record<string, string> = {},
  { preview = false } = {},
): Promise<Nginx> {
  const [port, httpPort, bridgePort] = [newPort(), newPort(), newPort()];
  const host = `dev.example.com:${port}`;
  const site = deployFile('nginx/flybridge.conf', {
    ':4780': `:${bridgePort}`,
    'listen 80': `listen 127.0.0.1:${httpPort}`,
    'listen 443': `listen 127.0.0.1:${port}`,
    'https://dev.example.com': `https://${host}`,
    '/etc/ssl': machine.path('/etc/ssl'),
    ...more,
  });
  const previews = deployFile('nginx/flybridge-preview.conf', {
    ':4780': `:${bridgePort}`,
    'listen 443': `listen 127.0.0.1:${port}`,
    '/etc/ssl/flybridge/preview-': machine.path('/etc/ssl/flybridge/'),
  });
  const run = machine.folder('/run/nginx');
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${run}/${use};`,
  );
  // What a distribution's nginx.conf supplies. The namespace may know no user but root.
  const main = `
    daemon off; master_process off; user root root; pid ${run}/pid; error_log stderr;
    events {}
    http { access_log ${run}/access.log; ${temporary.join(' ')} include ${machine.write('/etc/nginx/conf.d/flybridge.conf', preview ? site + previews : site)}; }`;
  await machine.serve(
    { command: [tool('nginx'), '-e', 'stderr', '-c', machine.write('/etc/nginx/nginx.conf', main)] },
    port,
  );
  return { host, httpPort, bridgePort };
}
