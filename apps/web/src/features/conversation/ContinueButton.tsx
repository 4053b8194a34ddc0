import type { LiveSession } from '@flybridge/client';
import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';

/** A command may have been ended halfway, and the agent does not know that. */
const PROMPT = 'Your last turn was cut off by a restart. Check what was left unfinished, and continue.';

/** Has the agent take up a turn that a restart cut off. What is in the message box stays there. */
export default function ContinueButton({ live }: { live: LiveSession }): ReactElement {
  const run = (): void => {
    live.prompt({ text: PROMPT, uploads: [] });
    // The button goes now. A phone's keyboard should not come up for that.
    if (!matchMedia('(pointer: coarse)').matches) focusComposer();
  };
  useActions([{ name: 'Continue the turn', icon: Play, run }]);
  return (
    <p className="continue">
      <Button onClick={run}>
        <Play />
        Continue
      </Button>
    </p>
  );
}
