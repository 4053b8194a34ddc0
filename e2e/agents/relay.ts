import { connect, createServer, type Server } from 'node:net';

/** A port of loopback, or a Unix socket, which reaches across network namespaces. */
type Address = number | string;

/** Passes each connection on. It uses nothing around it but `net`, so that its text can be run in another process. */
export function relay(from: Address, to: Address, net = { connect, createServer }): Server {
  const [listen, target] = [from, to].map((at) =>
    typeof at === 'number' ? { host: '127.0.0.1', port: at } : { path: at },
  );
  const server = net.createServer({ noDelay: true }, (near) => {
    const far = net.connect({ ...target, noDelay: true } as never);
    near.pipe(far).pipe(near);
    for (const [one, other] of [
      [near, far],
      [far, near],
    ] as const)
      one.on('error', () => other.destroy());
  });
  return server.listen(listen);
}
