/** What takes the space in a data folder. Every figure is in bytes. */

export const STORAGE_PARTS = {
  store: 'Conversations',
  checkpoints: 'Checkpoints',
  worktrees: 'Worktrees',
  attachments: 'Attachments and samples',
  trash: 'Recently deleted files',
  agents: 'Agents',
  other: 'Backups, logs and Flybridge itself',
} as const;
export type StoragePart = keyof typeof STORAGE_PARTS;

export interface SessionStorage {
  id: string;
  conversation: number;
  /** Its worktree, attachments and scratch copy. */
  files: number;
}

export interface StorageReport {
  parts: Record<StoragePart, number>;
  /** A project's sessions share its checkpoints. */
  projects: { folder: string; checkpoints: number }[];
  sessions: SessionStorage[];
}

export interface CheckpointBudget {
  used: number;
  budget: number;
}
