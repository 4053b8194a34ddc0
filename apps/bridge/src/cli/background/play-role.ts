import { messageOf, UserError } from '../../platform/errors.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { checkSettings } from './check-settings.ts';
import { launch, ownInstallation } from './launch.ts';
import { type Role, runInRole } from './role.ts';
import { superviseInBackground } from './supervise.ts';
import { copyInstallation } from './versioned-copy.ts';

/** `flybridge start`, in a process that another Flybridge has started. */
export async function playRole(role: Role, projectDir: string, flags: Flags): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const args = process.argv.slice(2);
  switch (role.name) {
    case 'bridge':
      return (await import('../serve.ts')).serve(projectDir, { flags, serverFlags: [], trace: undefined, role });
    case 'check':
      await import('../serve.ts');
      return void (await checkSettings(projectDir, flags));
    case 'prepare': {
      const folder = await copyInstallation(data);
      await runInRole({ ...ownInstallation, folder }, args, { name: 'check' }).catch((error: unknown) => {
        throw new UserError(messageOf(error));
      });
      return void process.stdout.write(`${folder}\n`);
    }
    case 'headless':
      await checkSettings(projectDir, flags);
      if (await runningBridge(data)) return;
      return launch(data, { args, variables: {}, isTemporary: false, isHeadless: true, cwd: process.cwd() });
    case 'supervisor':
      return superviseInBackground({ data, args, copy: ownInstallation, role: { ...role, name: 'bridge' } });
  }
}
