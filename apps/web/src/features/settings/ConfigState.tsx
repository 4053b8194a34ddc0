import type { Settings } from '@flybridge/protocol';
import type { ReactElement, ReactNode } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Notice } from '../../ui/Notice.tsx';
import { fromHome } from '../../ui/paths.ts';

/** Heads a page that edits the config file: where that is, and what is wrong with it. */
export function ConfigState({ settings, children }: { settings: Settings; children?: ReactNode }): ReactElement {
  const machine = useMachineName();
  const home = useBridgeQuery('bridge.info', {}).data?.home;
  return (
    <>
      <p className="soft">
        These are kept in <code>{fromHome(home, settings.file)}</code>
        {machine && ` on ${machine}`}, which you can also edit by hand. {children}
      </p>
      {settings.problem && (
        <Notice
          tone="error"
          title={settings.problem}
          advice="The earlier settings stay in force until the file is fixed."
        />
      )}
      {settings.warnings.map((warning) => (
        <Notice key={warning} tone="warning" title={warning} />
      ))}
    </>
  );
}
