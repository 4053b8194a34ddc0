import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { Button } from '../ui/Button.tsx';
import { FormFooter } from '../ui/FormFooter.tsx';
import { Modal } from '../ui/Modal.tsx';
import { useActions } from '../workbench/actions.ts';

const RegistryBrowser = lazyPart(() => import('../features/registry/RegistryBrowser.tsx'));
const AgentForm = lazyPart(() => import('../features/settings/AgentForm.tsx'));

interface AddAgentProps {
  /** The user wants to work with this agent. */
  onUse(agentId: string): void;
  /** A command of their own has been saved. */
  onAdded?(agentId: string): void;
  afterClose?(): void;
}

/** Gets another agent: from the registry, or by a command of the user's own. */
export function AddAgentButton({ onUse, onAdded, afterClose }: AddAgentProps): ReactElement {
  const [shown, setShown] = useState<'registry' | 'command'>();
  useActions([{ name: 'Add agent', icon: Plus, run: () => setShown('registry') }]);
  const closeWith = (then?: (agentId: string) => void) => (agentId: string) => {
    setShown(undefined);
    then?.(agentId);
  };
  const footer = (
    <FormFooter>
      <Button onClick={() => setShown('command')}>Use a command of your own</Button>
    </FormFooter>
  );
  return (
    <>
      <Button onClick={() => setShown('registry')}>
        <Plus />
        Add agent
      </Button>
      {shown && (
        <Modal title="Add agent" wide onClose={() => setShown(undefined)} afterClose={afterClose}>
          {shown === 'registry' ? (
            <RegistryBrowser onUse={closeWith(onUse)} footer={footer} />
          ) : (
            <AgentForm onSaved={closeWith(onAdded)} />
          )}
        </Modal>
      )}
    </>
  );
}
