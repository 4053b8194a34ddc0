import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../errors.ts';
import { Database } from './database.ts';
import type { StoreCall, StoreReply } from './store.ts';

/** The store's thread. An error in opening the database ends it, and `openStore` reports that. */
const database = new Database(workerData);
const reply = (message: StoreReply): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ method, args }: StoreCall) => {
  try {
    reply({ value: Reflect.apply(database[method], database, args) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
  if (method === 'close') parentPort?.close();
});
reply({ value: 'open' });
