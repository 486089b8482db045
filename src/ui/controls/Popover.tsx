import { ChevronDown } from 'lucide-react';
import { Suspense, useDeferredValue, useState, type ComponentProps, type ReactNode } from 'react';
import { Button } from './Button';
import { lazyPart } from './lazyPart';

const PopoverCard = lazyPart(() => import('./PopoverCard'));

interface Props extends ComponentProps<typeof Button> {
  /** What the card is called, where the button's label shows a value. */
  name?: string;
  children: ReactNode;
}

/** A button that opens a small card of fields. The children are rendered only while it is open, and may be lazy. */
export function Popover({ name, children, className = '', ...button }: Props): ReactNode {
  const [opener, setOpener] = useState<HTMLElement>();
  const loaded = useDeferredValue(opener);
  return (
    <>
      <Button
        className={`menu-button ${className}`}
        endIcon={button.show === 'icon' ? undefined : ChevronDown}
        aria-label={name && `${name}: ${button.label}`}
        aria-haspopup="dialog"
        aria-expanded={opener !== undefined}
        onClick={({ currentTarget }) => setOpener(opener ? undefined : currentTarget)}
        {...button}
      />
      <Suspense>
        {opener && loaded && (
          <PopoverCard name={name ?? button.label} opener={opener} onClose={() => setOpener(undefined)}>
            {children}
          </PopoverCard>
        )}
      </Suspense>
    </>
  );
}
