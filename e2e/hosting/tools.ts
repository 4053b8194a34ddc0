import { homedir } from 'node:os';
import { join } from 'node:path';

/** From conda-forge. docs/systems.md refers to this list for the tested versions. */
export const PACKAGES = [
  'caddy=2.11',
  'curl',
  'etcd=3.4',
  'gh=2.102',
  'gitea=1.25',
  'kubernetes-helm=4.2',
  'kubernetes-server=1.34',
  'nginx=1.31',
  'oauth2-proxy=7.15',
  'openssh',
  'openssl',
  'tini',
  'traefik=3.7',
];

export const TOOLS_FOLDER = process.env.FLYBRIDGE_HOSTING_DIR || join(homedir(), '.cache', 'flybridge-test-hosting');

export function tool(name: string): string {
  return join(TOOLS_FOLDER, 'bin', name);
}
