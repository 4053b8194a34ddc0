import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  look?: 'plain' | 'primary' | 'quiet' | 'danger';
}

export function Button({ look = 'plain', className = '', ...rest }: ButtonProps): ReactElement {
  return <button type="button" className={`button ${className}`} data-look={look} {...rest} />;
}

export function IconButton({
  icon: Icon,
  label,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Button look="quiet" aria-label={label} title={label} data-icon-only {...rest}>
      <Icon />
    </Button>
  );
}
