import { UserError } from '../platform/errors.ts';

/** What the prebuilt SQLite module needs. node-pty's needs 2.28, and under musl it loads and then crashes the process. */
const OLDEST_GLIBC = '2.29';

/** Call it before either native module is loaded. */
export function refuseUnsupportedLibc(): void {
  if (process.platform !== 'linux') return;
  // Otherwise the report looks up the name of every socket's address.
  Object.assign(process.report, { excludeNetwork: true });
  const glibc: string | undefined = Object(process.report.getReport()).header.glibcVersionRuntime;
  if (glibc && glibc.localeCompare(OLDEST_GLIBC, 'en', { numeric: true }) >= 0) return;
  throw new UserError(
    `On Linux, Flybridge needs glibc ${OLDEST_GLIBC} or later, and this system has ${glibc ? `glibc ${glibc}` : 'another C library, such as Alpine’s musl'}. Use Debian 11, Ubuntu 20.04, RHEL 9 or a later one, or a container of one.`,
  );
}
