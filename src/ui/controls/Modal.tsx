import { Close, Content, Portal, Root, Title } from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setView } from '../../store/view';
import { Notices } from './Notices';
import { Button } from './Button';
import './modal.css';

export function Modal({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Root open onOpenChange={() => setView({ dialog: undefined })}>
      <Portal>
        {/* Not Radix's overlay, which injects a style sheet that the page's policy forbids. */}
        <div className="backdrop" />
        <Content
          className="modal"
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div className="modal-head">
            <Title>{title}</Title>
            <Close asChild>
              <Button label="Close" icon={X} show="icon" className="quiet" />
            </Close>
          </div>
          <div className="modal-body">{children}</div>
          <Notices />
        </Content>
      </Portal>
    </Root>
  );
}
