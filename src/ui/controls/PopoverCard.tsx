import { Anchor, Content, Portal, Root } from '@radix-ui/react-popover';
import type { ReactNode } from 'react';
import './menu.css';

interface Props {
  name: string;
  opener: HTMLElement;
  onClose(): void;
  children: ReactNode;
}

export default function PopoverCard({ name, opener, onClose, children }: Props): ReactNode {
  return (
    <Root open onOpenChange={onClose}>
      <Anchor virtualRef={{ current: opener }} />
      <Portal>
        <Content
          className="popover"
          aria-label={name}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onEscapeKeyDown={() => opener.focus()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          // Its own button closes it, on the click that follows.
          onInteractOutside={(event) =>
            event.target instanceof Node && opener.contains(event.target) && event.preventDefault()
          }
        >
          {children}
        </Content>
      </Portal>
    </Root>
  );
}
