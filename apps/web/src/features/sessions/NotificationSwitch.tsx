import { Bell, BellOff } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { useActions } from '../../workbench/actions.ts';
import { notificationState, setNotifications } from './notifications.ts';

export function NotificationSwitch(): ReactElement {
  const socket = useSocket();
  const on = useSelected(notificationState, (state) => state === 'on');
  const [obstacle, setObstacle] = useState<string>();
  const name = `Turn ${on ? 'off' : 'on'} notifications`;
  const icon = on ? Bell : BellOff;
  const run = (): void => void setNotifications(socket, !on).then(setObstacle);
  useActions([{ name, icon, run }]);
  return (
    <>
      <IconButton icon={icon} label={name} onClick={run} />
      {obstacle && <Problem text={obstacle} onClose={() => setObstacle(undefined)} />}
    </>
  );
}
