import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface Props extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly primary?: boolean;
}

export function IconButton({ icon: Icon, label, primary, ...button }: Props): ReactElement {
  const className = `button icon ${primary ? 'primary' : 'quiet'}`;
  return (
    <button type="button" className={className} aria-label={label} title={label} {...button}>
      <Icon size={16} aria-hidden />
    </button>
  );
}
