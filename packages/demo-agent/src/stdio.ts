import { encode, jsonRpcOver } from './json-rpc.ts';

export type { Received } from './json-rpc.ts';

/** A test agent's connection to its client. */
export const stdio = jsonRpcOver(process.stdin, process.stdout);
export const { listen, request } = stdio;
export const send = (message: object): Promise<void> => stdio.write(encode(message));

process.stdout.on('error', () => process.exit(0));
