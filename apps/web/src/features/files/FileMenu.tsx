import { Ellipsis, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement, useRef } from 'react';
import { createPortal } from 'react-dom';
import { IconButton } from '../../ui/Button.tsx';

export interface MenuItem {
  name: string;
  icon: LucideIcon;
  keys?: string;
  /** It opens a dialog, which must not come before the menu has given the focus back. */
  asks?: boolean;
  run(): void;
}

export type MenuGroups = MenuItem[][];

export function MenuButton({ label, groups }: { label: string; groups: MenuGroups }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Ellipsis} label={label} />
      </DropdownMenu.Trigger>
      <Items groups={groups} align="end" />
    </DropdownMenu.Root>
  );
}

interface MenuAtProps {
  label: string;
  at: { x: number; y: number };
  groups: MenuGroups;
  /** What takes the focus afterwards. */
  opener: HTMLElement | null;
  onClose(): void;
}

/** A context menu. It is open for as long as it is rendered. */
export function MenuAt({ label, at, groups, opener, onClose }: MenuAtProps): ReactElement {
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      {createPortal(
        <DropdownMenu.Trigger aria-label={label} tabIndex={-1} style={{ position: 'fixed', left: at.x, top: at.y }} />,
        document.body,
      )}
      <Items groups={groups} align="start" opener={opener} />
    </DropdownMenu.Root>
  );
}

function Items({
  groups,
  align,
  opener,
}: {
  groups: MenuGroups;
  align: 'start' | 'end';
  opener?: HTMLElement | null;
}): ReactElement {
  const waiting = useRef<MenuItem>(undefined);
  const select = (item: MenuItem): void => {
    // Safari allows a copy or a file dialog only in the click's own turn.
    if (item.asks) waiting.current = item;
    else item.run();
  };
  const afterClose = (): void => {
    if (document.activeElement === document.body) opener?.focus();
    waiting.current?.run();
    waiting.current = undefined;
  };
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        className="menu file-menu"
        align={align}
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={afterClose}
      >
        {groups.map((group, index) => (
          <Fragment key={group[0]?.name}>
            {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
            {group.map((item) => (
              <DropdownMenu.Item
                key={item.name}
                className="menu-item"
                aria-keyshortcuts={item.keys}
                onSelect={() => select(item)}
              >
                <item.icon className="soft" />
                <span className="clip">{item.name}</span>
                {item.keys && (
                  <kbd className="keys" aria-hidden>
                    {item.keys}
                  </kbd>
                )}
              </DropdownMenu.Item>
            ))}
          </Fragment>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}
