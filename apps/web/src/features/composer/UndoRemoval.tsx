import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type RemovedPrompt, removedPrompts } from '../../bridge/removed-prompts.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { focusComposer } from '../../workbench/composer-focus.ts';

/** Offers to bring back the prompt that was removed last, and then the one before. */
export function UndoRemoval({ draftKey }: { draftKey: string }): ReactNode {
  const last = useSelected(removedPrompts, (all) => all.findLast((removed) => removed.draftKey === draftKey));
  const [problem, setProblem] = useState<string>();
  if (problem) return <Notice tone="error" title={problem} onDismiss={() => setProblem(undefined)} />;
  if (!last) return null;

  const forget = (isDone: (removed: RemovedPrompt) => boolean): void => {
    removedPrompts.set(removedPrompts.value.filter((removed) => !isDone(removed)));
    focusComposer();
  };
  const undo = (): void => {
    forget((removed) => removed === last);
    Promise.resolve(last.undo()).catch((error: Error) => setProblem(error.message));
  };
  return (
    <div key={last.id} className="undo-removal">
      <p className="clip" role="status">
        Removed: <bdi>{last.preview}</bdi>
      </p>
      <Button look="quiet" onClick={undo}>
        Undo
      </Button>
      <IconButton icon={X} label="Dismiss" onClick={() => forget((removed) => removed.draftKey === draftKey)} />
    </div>
  );
}
