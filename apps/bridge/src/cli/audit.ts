import { AuditTable } from '../store/audit-table.ts';
import { DataFolder } from '../store/data-folder.ts';
import { readStore } from '../store/open-database.ts';
import { Sql } from '../store/sql.ts';
import type { Flags } from './flags.ts';

/** `flybridge audit`: the audit log as JSON Lines, the oldest first. */
export function audit(flags: Flags): void {
  const records = readStore(new DataFolder(flags.dataDir).storeFile, (db) =>
    db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'audit'").get() ? new AuditTable(new Sql(db)).latest(-1) : [],
  );
  // As when it is piped into `head`.
  process.stdout.on('error', () => process.exit(0));
  for (const { id: _, at, ...event } of records.reverse())
    process.stdout.write(`${JSON.stringify({ time: new Date(at).toISOString(), ...event })}\n`);
}
