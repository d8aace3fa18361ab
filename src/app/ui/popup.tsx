import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import './popup.css';

interface Props {
  /** The button that opens it. */
  readonly trigger: ReactElement;
  readonly title: string;
  readonly children: ReactNode;
}

/** A small panel that hangs from a button. Its content exists only while it is open. */
export function Popup({ trigger, title, children }: Props): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup floating stack"
          aria-label={title}
          align="end"
          sideOffset={8}
          collisionPadding={8}
        >
          <h2>{title}</h2>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Makes the button inside it close the popup too. */
export function ClosesPopup({ children }: { readonly children: ReactElement }): ReactElement {
  return <Popover.Close asChild>{children}</Popover.Close>;
}
