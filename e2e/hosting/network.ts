import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';

/**
 * A second address of the namespace's loopback interface. It stands for a private network: neither the bridge, nor the
 * browser, nor Kubernetes takes it for loopback.
 */
export const PRIVATE_ADDRESS = '10.200.0.2';

/** Below the ports that the system gives to outgoing connections. */
const FIRST_PORT = 10_000;
const PORTS_PER_WORKER = 200;
let portsTaken = 0;

/** Nothing else listens in the namespace, so a port is free if no other test has been given it. */
export function newPort(): number {
  const worker = Number(process.env.TEST_WORKER_INDEX);
  return FIRST_PORT + worker * PORTS_PER_WORKER + (portsTaken++ % PORTS_PER_WORKER);
}

export function listens(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}

/** The files in deploy/ listen on every address, and name hosts that are not ours. */
export function requireNamespace(): void {
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  if (addresses.every(({ internal }) => internal) && addresses.some(({ address }) => address === PRIVATE_ADDRESS))
    return;
  throw new Error('These tests need a network namespace of their own. Run them with `npm run test:hosting`.');
}
