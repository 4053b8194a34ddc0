/** The thread that holds Ajv and the schemas, so that the bridge itself never loads them. */

import { parentPort } from 'node:worker_threads';
import { type Check, verdictOn } from './check.ts';

parentPort?.on('message', (checks: Check[]) => parentPort?.postMessage(checks.map(verdictOn)));
