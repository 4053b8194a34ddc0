import { Bot } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSession } from '../bridge/live-hooks.ts';
import type { LiveSession } from '../bridge/live-session.ts';
import { Composer } from '../features/composer/Composer.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { UsageMeter } from '../features/options/UsageMeter.tsx';
import { useMarkRead } from '../features/sessions/use-inbox.ts';
import { ScreenFrame } from './ScreenFrame.tsx';

export function SessionScreen({ live }: { live: LiveSession }): ReactElement {
  const session = useSession(live);
  useMarkRead(live);
  return (
    <ScreenFrame live={live} title={session?.title ?? 'Session'} place={session}>
      <Composer live={live} draftKey={live.id} placeholder="Reply…" aside={<UsageMeter live={live} />}>
        {session && (
          <span className="agent-label">
            <Bot />
            <span className="clip">{session.agentName}</span>
          </span>
        )}
        <OptionBar live={live} />
      </Composer>
    </ScreenFrame>
  );
}
