import { parse, stringify } from 'yaml';
import { makeCertificate } from './certificate.ts';
import { Cluster } from './cluster.ts';
import { deployFile, deployPath } from './deploy-file.ts';
import { test as base, expect } from './fixtures.ts';
import { runPod } from './kubelet.ts';
import { Machine } from './machine.ts';
import { expectTheMainJob } from './main-job.ts';
import { CLIENT_SECRET } from './openid-provider.ts';
import { request } from './request.ts';
import { tool } from './tools.ts';

const CHART = deployPath('helm/flybridge');
const EXAMPLE = deployPath('helm/example-values.yaml');
const COLLECTIONS = {
  StatefulSet: '/apis/apps/v1/namespaces/NAMESPACE/statefulsets',
  Service: '/api/v1/namespaces/NAMESPACE/services',
  Ingress: '/apis/networking.k8s.io/v1/namespaces/NAMESPACE/ingresses',
  NetworkPolicy: '/apis/networking.k8s.io/v1/namespaces/NAMESPACE/networkpolicies',
};

/** Every value that the example leaves out. */
const EVERYTHING = {
  developers: {
    // YAML would read this name as a number.
    1815: {
      allow: ['subject:a: "b" #c', 'group:platform'],
      suspended: true,
      oidc: { existingSecret: '' },
      tlsSecret: '',
    },
  },
  bridge: {
    image: { tag: '1.2', pullPolicy: 'Always', pullSecrets: ['registry'] },
    oidc: { scopes: 'openid groups', groupsClaim: 'roles' },
    signInDays: 1,
    trustedProxies: ['10.42.0.0/16'],
    metrics: { existingSecret: 'metrics' },
    storage: { className: 'fast' },
    preview: { enabled: true, tlsSecret: 'previews' },
    extraArgs: ['--agent=claude'],
    env: [{ name: 'TZ', value: 'UTC' }],
    envFrom: [{ secretRef: { name: 'keys' } }],
    extraVolumes: [{ name: 'ca', configMap: { name: 'ca' } }],
    extraVolumeMounts: [{ name: 'ca', mountPath: '/etc/ca' }],
    podAnnotations: { team: 'platform' },
    runtimeClassName: 'gvisor',
    nodeSelector: { pool: 'dev' },
    tolerations: [{ key: 'dev', operator: 'Exists' }],
    affinity: { nodeAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [{ weight: 1, preference: {} }] } },
  },
  ingress: { annotations: { 'cert-manager.io/cluster-issuer': 'company' } },
  networkPolicy: { internet: false, extraEgress: [{ to: [{ ipBlock: { cidr: '10.1.2.3/32' } }] }] },
};

const test = base.extend({
  cluster: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const machine = new Machine();
      try {
        const cluster = new Cluster(machine, await makeCertificate(machine));
        await cluster.start();
        await use(cluster);
      } finally {
        await machine.close();
      }
    },
    { scope: 'worker', timeout: 180_000 },
  ],
});

// In one worker, so that they share its cluster.
test.describe.configure({ mode: 'default' });

const withValues = (machine, values) => [
  '--values',
  EXAMPLE,
  '--values',
  machine.write('values.yaml', stringify(values)),
];
const template = (machine, values) =>
  machine.attempt({
    command: [tool('helm'), 'template', 'flybridge', CHART, '--namespace', 'dry', ...withValues(machine, values)],
  });

async function render(machine, values = {}) {
  const { stdout, stderr } = await template(machine, values);
  expect(stderr).toBe('');
  return stdout.split(/^---$/m).filter((text) => parse(text));
}

async function install(cluster, machine, namespace, values) {
  const outcome = await cluster.helm(
    'upgrade',
    '--install',
    'flybridge',
    CHART,
    '--namespace',
    namespace,
    ...withValues(machine, values),
  );
  expect(outcome).toMatchObject({ code: 0, stderr: expect.not.stringContaining('PodSecurity') });
  return outcome.stdout;
}

test('the preview’s wildcard name is in the Ingress and the flags of each developer who has it on', async ({
  machine,
}) => {
  const values = { bridge: { preview: { enabled: true } }, developers: { grace: { preview: { enabled: false } } } };
  const objects = (await render(machine, values)).map((text) => parse(text));
  const specs = (kind) => objects.filter((object) => object.kind === kind).map(({ spec }) => spec);
  const [ada, grace] = specs('Ingress');
  expect(ada.rules).toEqual([ada.rules[0], { ...ada.rules[0], host: '*.ada.dev.example.com' }]);
  expect(ada.tls[1]).toEqual({ hosts: ['*.ada.dev.example.com'], secretName: 'flybridge-ada-preview-tls' });
  expect([grace.rules.length, grace.tls.length]).toEqual([1, 1]);
  expect(
    specs('StatefulSet').map(({ template }) => template.spec.containers[0].args.filter((arg) => /preview/.test(arg))),
  ).toEqual([['--preview-url=https://*.ada.dev.example.com'], []]);
});

test('Kubernetes accepts every object without a warning, and refuses a broken one', async ({ cluster, machine }) => {
  await cluster.addNamespace('dry');
  const submit = (text) =>
    cluster.call('POST', `${COLLECTIONS[parse(text).kind].replace('NAMESPACE', 'dry')}?dryRun=All`, text);
  const [example, everything] = [await render(machine), await render(machine, EVERYTHING)];
  expect([example.length, everything.length]).toEqual([7, 10]);
  for (const text of [...example, ...everything]) {
    const { status, headers, body } = await submit(text);
    expect({ status, warning: headers.warning }, body).toEqual({ status: 201 });
  }

  const set = example.find((text) => parse(text).kind === 'StatefulSet');
  expect(await submit(set.replace('readinessProbe', 'readynessProbe'))).toMatchObject({
    status: 400,
    body: expect.stringContaining('unknown field'),
  });
  expect(
    (await submit(example.find((text) => parse(text).kind === 'Service').replace('port: 80', 'port: 80000'))).status,
  ).toBe(422);
  const { spec } = parse(set.replace('runAsUser: 1000', 'runAsUser: 0')).spec.template;
  spec.volumes.push({ name: 'home', emptyDir: {} });
  expect(
    await cluster.call('POST', '/api/v1/namespaces/dry/pods?dryRun=All', { metadata: { name: 'root' }, spec }),
  ).toMatchObject({
    status: 403,
    body: expect.stringContaining('violates PodSecurity'),
  });
});

test('each developer gets a pod and a volume of their own, and keeps the volume when suspended or removed', async ({
  cluster,
  machine,
}) => {
  const api = '/api/v1/namespaces/team';
  await cluster.addNamespace('team');
  const linus = { allow: ['subject:linus'] };
  expect(await install(cluster, machine, 'team', { developers: { linus } })).toContain(
    'https://linus.dev.example.com/auth/callback',
  );
  const policy = await cluster.ask('GET', `${COLLECTIONS.NetworkPolicy.replace('NAMESPACE', 'team')}/flybridge`);
  for (const [name, allow, memory, storage] of [
    ['ada', 'email:ada@example.com', '8Gi', '20Gi'],
    ['grace', 'email:grace@example.com', '16Gi', '100Gi'],
    ['linus', 'subject:linus', '8Gi', '20Gi'],
  ]) {
    const { metadata, spec } = await cluster.once(`${api}/pods/flybridge-${name}-0`);
    const [{ args, resources, ports }] = spec.containers;
    expect(args.filter((arg) => arg.startsWith('--allow'))).toEqual([`--allow=${allow}`]);
    expect(args).toContain('--no-print-link');
    expect(resources.limits).toMatchObject({ cpu: '4', memory });
    // Kubernetes would have added the service account's token as a fourth.
    expect(spec.volumes.map((volume) => volume.name).sort()).toEqual(['home', 'oidc', 'tmp']);
    expect(metadata.labels).toMatchObject(policy.spec.podSelector.matchLabels);
    expect(policy.spec.ingress).toMatchObject([{ ports: [{ port: ports[0].containerPort }] }]);
    const claim = await cluster.ask('GET', `${api}/persistentvolumeclaims/home-flybridge-${name}-0`);
    expect(claim.spec.resources.requests).toEqual({ storage });
  }

  await install(cluster, machine, 'team', {
    developers: { ada: { suspended: true } },
    bridge: { image: { tag: 'next' } },
  });
  await expect.poll(async () => (await cluster.call('GET', `${api}/pods/flybridge-ada-0`)).status).toBe(404);
  const names = async (path) => (await cluster.ask('GET', path)).items.map(({ metadata }) => metadata.name);
  expect(await names(COLLECTIONS.Ingress.replace('NAMESPACE', 'team'))).toEqual(['flybridge-ada', 'flybridge-grace']);
  // No garbage collector runs here, so look for what would make one delete a claim.
  const { items } = await cluster.ask('GET', `${api}/persistentvolumeclaims`);
  expect(items.map(({ metadata }) => metadata.ownerReferences ?? metadata.deletionTimestamp ?? 'kept')).toEqual([
    'kept',
    'kept',
    'kept',
  ]);
});

test("with its pod's arguments and behind the chart's ingress, a bridge lets its developer do the main job, and no colleague in", async ({
  app,
  bridge,
  certificate,
  cluster,
  machine,
  otherDevice,
  page,
  provider,
}) => {
  const url = 'https://ada.dev.example.com/';
  await provider.start({ redirectUri: `${url}auth/callback` });
  await cluster.addNamespace('live');
  for (const [name, stringData] of Object.entries({
    'flybridge-oidc': { 'client-secret': CLIENT_SECRET },
    'flybridge-tls': { 'tls.crt': certificate.cert, 'tls.key': certificate.key },
    metrics: { token: 'm'.repeat(32) },
  }))
    await cluster.ask('POST', '/api/v1/namespaces/live/secrets', { metadata: { name }, stringData });
  await install(cluster, machine, 'live', {
    bridge: {
      oidc: { issuer: provider.issuer },
      metrics: { existingSecret: 'metrics' },
      trustedProxies: ['10.200.0.0/16'],
      env: [{ name: 'NODE_EXTRA_CA_CERTS', value: certificate.certFile }],
    },
  });
  await runPod({ cluster, machine, bridge }, 'live', 'flybridge-ada-0');
  await cluster.ask('POST', '/apis/networking.k8s.io/v1/ingressclasses', {
    metadata: { name: parse(deployFile('helm/example-values.yaml')).ingress.className },
    spec: { controller: 'traefik.io/ingress-controller' },
  });
  const flags = [
    '--entrypoints.websecure.address=127.0.0.1:443',
    '--entrypoints.websecure.http.tls=true',
    '--entrypoints.websecure.transport.lifecycle.gracetimeout=100ms',
    '--providers.kubernetesingress.namespaces=live',
    '--global.checknewversion=false',
  ];
  await machine.serve({ command: [tool('traefik'), ...flags], env: { KUBECONFIG: cluster.kubeconfig } }, 443);
  const status = async (path, headers) => (await request(url + path, { ca: certificate.cert, headers })).status;
  await expect(async () => expect(await status('readyz')).toBe(200)).toPass({ timeout: 30_000 });

  await page.goto(url);
  await provider.signIn(page, 'ada');
  await expectTheMainJob(app, url);

  const colleague = await otherDevice();
  await colleague.page.goto(url);
  await provider.signIn(colleague.page, 'grace');
  await expect(colleague.alert).toContainText('allow-list');
  await expect(colleague.sessions).toHaveCount(0);

  expect(await status('metrics')).toBe(401);
  expect(await status('metrics', { authorization: `Bearer ${'m'.repeat(32)}` })).toBe(200);
  // An open page would log the ingress's errors.
  await page.close();
  expect(await bridge.terminate()).toBe(0);
});

test("a developer's own values win, even when they are empty", async ({ machine }) => {
  const objects = (await render(machine, EVERYTHING)).map((text) => parse(text));
  const [set, ingress] = ['StatefulSet', 'Ingress'].map((kind) =>
    objects.find((object) => object.kind === kind && object.metadata.name === 'flybridge-1815'),
  );
  const [{ args }] = set.spec.template.spec.containers;
  expect(args).toContain('--allow=subject:a: "b" #c');
  expect(args.join(' ')).not.toContain('client-secret');
  expect(ingress.spec.tls).toEqual([
    { hosts: ['1815.dev.example.com'], secretName: 'flybridge-1815-tls' },
    { hosts: ['*.1815.dev.example.com'], secretName: 'previews' },
  ]);
});

test('the chart refuses values that would leave a bridge open or broken', async ({ machine }) => {
  await machine.run({ command: [tool('helm'), 'lint', '--strict', CHART, '--values', EXAMPLE] });
  for (const [values, complaint] of [
    [{ developers: { linus: {} } }, 'allow'],
    [{ developers: { ada: { allow: [] } } }, 'allow'],
    [{ developers: { ada: { allow: ['ada@example.com'] } } }, 'allow'],
    [{ developers: { ada: { storgae: {} } } }, 'storgae'],
    [{ developers: { 'Ada.L': { allow: ['subject:a'] } } }, 'Ada.L'],
    [{ developers: { ['a'.repeat(43)]: { allow: ['subject:a'] } } }, 'longer than 52'],
    [{ domain: '' }, 'domain'],
    [{ bridge: { oidc: { issuer: '' } } }, 'bridge.oidc.issuer'],
    [{ bridge: { oidc: { issuer: 'http://id.example.com' } } }, 'issuer'],
    [{ bridge: { image: { repository: '' } } }, 'bridge.image.repository'],
    [{ networkPolicy: { from: [] } }, 'networkPolicy.from'],
  ])
    expect(await template(machine, values)).toMatchObject({ code: 1, stderr: expect.stringContaining(complaint) });
});
