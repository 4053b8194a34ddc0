import * as z from 'zod';
import { number, shapeOf, text } from '../shapes/parts.ts';
import {
  type CheckpointBudget,
  type SessionStorage,
  STORAGE_PARTS,
  type StoragePart,
  type StorageReport,
} from '../storage.ts';
import { command, repeatable } from './declare.ts';
import { id, none } from './params.ts';

const report = shapeOf<StorageReport>({
  parts: z.record(z.enum(Object.keys(STORAGE_PARTS) as StoragePart[]), number),
  projects: z.array(z.object({ folder: text, checkpoints: number })),
  sessions: z.array(shapeOf<SessionStorage>({ id, conversation: number, files: number })),
});

export const STORAGE_METHODS = {
  'storage.report': repeatable({ params: none, result: report, access: 'device' }),
  /** Checkpoints that are over their budget are packed first. */
  'storage.budget': repeatable({
    params: none,
    result: shapeOf<CheckpointBudget>({ used: number, budget: number }),
    access: 'device',
  }),
  /** Erases what the deletes with `erasesLater` have left on the disk. The result says what remains, if anything. */
  'storage.erase': command({
    params: none,
    result: text.nullable(),
    access: 'device',
    outbox: 'always',
    stale: ['storage.report', 'storage.budget'],
  }),
};
