import { Pencil, Trash2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './Button.tsx';

interface ListSectionProps {
  title: string;
  /** The button that adds an item. */
  action: ReactNode;
  intro?: string;
  empty: string;
  children: ReactElement[];
}

/** One list of the settings. */
export function ListSection({ title, action, intro, empty, children }: ListSectionProps): ReactElement {
  return (
    <section aria-label={title}>
      <header>
        <h2>{title}</h2>
        {action}
      </header>
      {intro && <p className="soft">{intro}</p>}
      {children.length > 0 ? <ul className="items">{children}</ul> : <p className="soft">{empty}</p>}
    </section>
  );
}

interface ListItemProps {
  icon?: ReactNode;
  name: string;
  note: string;
  /** A command or a URL. */
  detail?: string;
  onEdit(): void;
  onRemove?(): void;
}

export function ListItem({ icon, name, note, detail, onEdit, onRemove }: ListItemProps): ReactElement {
  return (
    <li>
      {icon}
      <div>
        <strong>{name}</strong> <span className="soft small">{note}</span>
        {detail && <code className="soft clip">{detail}</code>}
      </div>
      {onRemove && <IconButton icon={Trash2} label={`Remove ${name}`} onClick={onRemove} />}
      <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
    </li>
  );
}
