import * as z from 'zod';
import type { MachineInfo } from '../machines.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { id, name, none, path } from './params.ts';

const named = z.strictObject({ name });
const places = { node: path.optional(), dataDir: path.optional() };
const spec = z.union([
  z.strictObject({ ssh: name, ...places }),
  z.strictObject({ command: path, args: z.array(z.string().max(4096)).max(100), ...places }),
]);

const acts = { result: nothing, access: 'device', outbox: 'page', stale: [] } as const;

/** The other machines. The server answers these, and says when their list is stale. */
export const MACHINE_METHODS = {
  'machines.list': repeatable({ params: none, result: returns<MachineInfo[]>(), access: 'device' }),
  /** The hosts that the user's SSH config names. */
  'machines.hosts': repeatable({ params: none, result: returns<string[]>(), access: 'device' }),
  /** A machine can't be renamed: under another name it is another machine, to which no read-only link leads. */
  'machines.save': command({ params: named.extend({ isNew: z.boolean(), spec }), ...acts }),
  /** Nothing there is ended or deleted. */
  'machines.remove': command({ params: named, ...acts }),
  /** Tries at once, and starts Flybridge there if it has been stopped. */
  'machines.connect': command({ params: named, ...acts }),
  /** Null declines. */
  'machines.answer': command({
    params: named.extend({
      promptId: id,
      answer: z
        .string()
        .max(1_000)
        .regex(/^[^\n\r\0]*$/)
        .nullable(),
    }),
    ...acts,
  }),
  /** Has this bridge's version take over there, once no session is at work. */
  'machines.upgrade': command({ params: named, ...acts }),
  /** Ends Flybridge there, with its turns, agents and shells. */
  'machines.stop': command({ params: named, ...acts }),
};
