import type { GitView, ReviewScope } from '@flybridge/protocol';
import { type ReactElement, useState } from 'react';
import { useSession } from '../../bridge/live-hooks.ts';
import { Segments } from '../../ui/Segments.tsx';
import { useGitStatus } from '../../workbench/git-status.tsx';
import { LayoutButton, useDiffLayout } from '../../workbench/LayoutButton.tsx';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { GitDifferences } from './GitDifferences.tsx';
import { SessionChanges } from './SessionChanges.tsx';
import './changes.css';

const SCOPES: [ReviewScope, string][] = [
  ['session', 'Session'],
  ['turn', 'Last turn'],
];
const GIT_VIEWS: [GitView, string][] = [
  ['uncommitted', 'Uncommitted'],
  ['branch', 'Against base'],
];

/** The session's changes to review, or what git sees. */
export default function ChangesTab(props: TabProps): ReactElement {
  const session = useSession(props.live);
  const status = useGitStatus(session);
  const layout = useDiffLayout();
  const [scope, setScope] = useState<ReviewScope | 'git'>('session');
  const [view, setView] = useState<GitView>('uncommitted');
  const shown = scope === 'git' && !status ? 'session' : scope;
  const [toolbar, setToolbar] = useState<HTMLElement | null>(null);
  return (
    <>
      <div className="panel-toolbar changes-toolbar">
        <Segments
          label="Changes to show"
          choices={status ? [...SCOPES, ['git', 'Git']] : SCOPES}
          value={shown}
          onChange={setScope}
        />
        {shown === 'git' ? (
          <>
            <LayoutButton />
            <Segments label="Git view" choices={GIT_VIEWS} value={view} onChange={setView} />
          </>
        ) : (
          <div ref={setToolbar} className="changes-tools" />
        )}
      </div>
      {shown === 'git' ? (
        session &&
        status && <GitDifferences key={view} {...{ session, status, view, layout }} visible={props.visible} />
      ) : (
        <SessionChanges {...props} scope={shown} toolbar={toolbar} />
      )}
    </>
  );
}
