import { expect } from '@flybridge/driver';
import type { Cluster } from './cluster.ts';
import type { HostedBridge } from './hosted-bridge.ts';
import { imageLaunch, inContainer } from './image.ts';
import type { Machine } from './machine.ts';
import { PRIVATE_ADDRESS } from './network.ts';
import { request } from './request.ts';

interface Probe {
  httpGet: { path: string; port: string };
}

interface Container {
  args: string[];
  env?: { name: string; value: string }[];
  ports: { name: string; containerPort: number }[];
  volumeMounts: { name: string; mountPath: string }[];
  startupProbe: Probe;
  readinessProbe: Probe;
  livenessProbe: Probe;
}

interface Pod {
  spec: {
    initContainers: { command: string[] }[];
    containers: [Container];
    volumes: { name: string; secret?: { secretName: string; items: { key: string; path: string }[] } }[];
  };
}

/** A kubelet's part for one pod of the chart, with the built bridge as a plain process in place of its container. */
export async function runPod(
  { cluster, machine, bridge }: { cluster: Cluster; machine: Machine; bridge: HostedBridge },
  namespace: string,
  name: string,
): Promise<void> {
  const api = `/api/v1/namespaces/${namespace}`;
  const { spec } = await cluster.once<Pod>(`${api}/pods/${name}`);
  const [container] = spec.containers;
  await cluster.ask('POST', '/api/v1/nodes', { metadata: { name: namespace } });
  await cluster.ask('POST', `${api}/pods/${name}/binding`, { metadata: { name }, target: { name: namespace } });

  for (const { name: volume, mountPath } of container.volumeMounts) {
    const secret = spec.volumes.find((candidate) => candidate.name === volume)?.secret;
    if (!secret) continue;
    const { data } = await cluster.ask<{ data: Record<string, string> }>('GET', `${api}/secrets/${secret.secretName}`);
    for (const { key, path } of secret.items) machine.write(`${mountPath}/${path}`, atob(data[key] ?? ''));
  }
  for (const { command } of spec.initContainers) {
    await machine.run({ command: command.map((word) => inContainer(machine, word)) });
  }

  const portOf = ({ httpGet }: Probe): number =>
    container.ports.find((port) => port.name === httpGet.port)?.containerPort ?? 0;
  const env = Object.fromEntries(container.env?.map((variable) => [variable.name, variable.value]) ?? []);
  await bridge.start(imageLaunch(machine, container.args, env), portOf(container.startupProbe));
  for (const probe of [container.startupProbe, container.readinessProbe, container.livenessProbe]) {
    expect((await request(`http://${PRIVATE_ADDRESS}:${portOf(probe)}${probe.httpGet.path}`)).status).toBe(200);
  }

  const status = {
    phase: 'Running',
    podIP: PRIVATE_ADDRESS,
    podIPs: [{ ip: PRIVATE_ADDRESS }],
    conditions: [{ type: 'Ready', status: 'True' }],
  };
  await cluster.ask('PATCH', `${api}/pods/${name}/status`, { status });
}
