import type * as Api from './api.ts';
import { RemoteBridge } from './bridge.ts';
import { Connection } from './connection.ts';

/** `flybridge/client` */
export const connect: typeof Api.connect = async (options = {}) => new RemoteBridge(await Connection.open(options));
