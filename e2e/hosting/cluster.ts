import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { expect } from '@flybridge/driver';
import type { Certificate } from './certificate.ts';
import type { Machine, Outcome } from './machine.ts';
import { newPort, PRIVATE_ADDRESS } from './network.ts';
import { type Reply, request } from './request.ts';
import { tool } from './tools.ts';

/** Those that turn the chart's objects into pods, volume claims and endpoints. */
const CONTROLLERS = 'statefulset-controller,serviceaccount-controller,endpointslice-controller';
const READY_MS = 90_000;

/** A real Kubernetes control plane. It has no kubelet, so no pod runs by itself. */
export class Cluster {
  readonly #machine: Machine;
  readonly #certificate: Certificate;
  readonly #port = newPort();
  readonly #token = randomUUID();
  readonly kubeconfig: string;

  constructor(machine: Machine, certificate: Certificate) {
    this.#machine = machine;
    this.#certificate = certificate;
    const cluster = { server: `https://127.0.0.1:${this.#port}`, 'certificate-authority': certificate.certFile };
    const config = {
      apiVersion: 'v1',
      kind: 'Config',
      clusters: [{ name: 'test', cluster }],
      users: [{ name: 'test', user: { token: this.#token } }],
      contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
      'current-context': 'test',
    };
    this.kubeconfig = machine.write('/etc/kubernetes/admin.conf', JSON.stringify(config));
  }

  async start(): Promise<void> {
    await this.#startApiServer(await this.#startEtcd());
    await expect.poll(async () => (await this.call('GET', '/readyz')).status, { timeout: READY_MS }).toBe(200);
    const port = newPort();
    const flags = [`--kubeconfig=${this.kubeconfig}`, `--controllers=${CONTROLLERS}`, '--leader-elect=false'];
    await this.#machine.serve({ command: [tool('kube-controller-manager'), ...flags, ...this.#serving(port)] }, port);
  }

  /** An unknown or repeated field is an error, where Kubernetes would by default only warn. */
  call(method: string, path: string, body?: object | string): Promise<Reply> {
    const type = method === 'PATCH' ? 'merge-patch+json' : typeof body === 'string' ? 'yaml' : 'json';
    const query = body ? `${path.includes('?') ? '&' : '?'}fieldValidation=Strict` : '';
    return request(`https://127.0.0.1:${this.#port}${path}${query}`, {
      method,
      ca: this.#certificate.cert,
      headers: { authorization: `Bearer ${this.#token}`, 'content-type': `application/${type}` },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
  }

  /** A call that must succeed. */
  async ask<T>(method: string, path: string, body?: object): Promise<T> {
    const reply = await this.call(method, path, body);
    if (!reply.status || reply.status >= 300) throw new Error(`${method} ${path}: ${reply.body}`);
    return JSON.parse(reply.body);
  }

  /** One that admits only what the `restricted` Pod Security level allows, and warns of a template that it would not. */
  async addNamespace(name: string): Promise<void> {
    const labels = {
      'pod-security.kubernetes.io/enforce': 'restricted',
      'pod-security.kubernetes.io/warn': 'restricted',
    };
    await this.ask('POST', '/api/v1/namespaces', { metadata: { name, labels } });
    await this.once(`/api/v1/namespaces/${name}/serviceaccounts/default`);
  }

  /** An object, once a controller has made it. */
  async once<T>(path: string): Promise<T> {
    await expect
      .poll(async () => (await this.call('GET', path)).status, { message: path, timeout: READY_MS })
      .toBe(200);
    return this.ask('GET', path);
  }

  helm(...args: string[]): Promise<Outcome> {
    return this.#machine.attempt({ command: [tool('helm'), '--kubeconfig', this.kubeconfig, ...args] });
  }

  async #startEtcd(): Promise<string> {
    const port = newPort();
    const [clients, peers] = [`http://127.0.0.1:${port}`, `http://127.0.0.1:${newPort()}`];
    const flags = [
      `--listen-client-urls=${clients}`,
      `--advertise-client-urls=${clients}`,
      `--listen-peer-urls=${peers}`,
      `--initial-advertise-peer-urls=${peers}`,
      `--initial-cluster=default=${peers}`,
      '--unsafe-no-fsync',
    ];
    await this.#machine.serve({ command: [tool('etcd'), ...flags] }, port);
    return clients;
  }

  async #startApiServer(etcd: string): Promise<void> {
    const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ type: 'pkcs1', format: 'pem' });
    const keyFile = this.#machine.write('/etc/kubernetes/accounts.key', key);
    const tokens = this.#machine.write('/etc/kubernetes/tokens.csv', `${this.#token},admin,admin,system:masters\n`);
    const flags = [
      `--etcd-servers=${etcd}`,
      `--advertise-address=${PRIVATE_ADDRESS}`,
      `--token-auth-file=${tokens}`,
      '--authorization-mode=RBAC',
      '--service-cluster-ip-range=10.96.0.0/24',
      '--service-account-issuer=https://kubernetes.default.svc',
      `--service-account-key-file=${keyFile}`,
      `--service-account-signing-key-file=${keyFile}`,
      // Otherwise its shutdown waits a minute for its own watches.
      '--shutdown-watch-termination-grace-period=1s',
    ];
    await this.#machine.serve(
      { command: [tool('kube-apiserver'), ...flags, ...this.#serving(this.#port)] },
      this.#port,
    );
  }

  #serving(port: number): string[] {
    const { certFile, keyFile } = this.#certificate;
    return [
      '--bind-address=127.0.0.1',
      `--secure-port=${port}`,
      `--tls-cert-file=${certFile}`,
      `--tls-private-key-file=${keyFile}`,
    ];
  }
}
