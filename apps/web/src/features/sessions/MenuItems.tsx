import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import type { Action, Offered } from '../../workbench/actions.ts';

/** Actions as the items of a menu, with a line between groups. */
export function MenuItems({ groups, onPick }: { groups: Offered[]; onPick(action: Action): void }): ReactNode {
  const offered = groups.map((group) => group.filter((action) => !!action)).filter((group) => group.length > 0);
  return offered.map((group, index) => (
    <Fragment key={group[0]?.name}>
      {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
      {group.map((action) => (
        <DropdownMenu.Item key={action.name} className="menu-item" onSelect={() => onPick(action)}>
          <action.icon className="soft" />
          {action.name}
        </DropdownMenu.Item>
      ))}
    </Fragment>
  ));
}
