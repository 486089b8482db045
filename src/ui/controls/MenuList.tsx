import * as Radix from '@radix-ui/react-dropdown-menu';
import { Check, ChevronRight } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { runCommand, type CommandSpec, type MenuItem } from '../../actions/commands/command';
import { attempt } from '../../store/notices';
import { keyLabel } from './CommandButton';
import { useOpenMenu, type OpenMenu } from './openMenu';
import './menu.css';

const EDGE_PX = 8;

type Run = (command: CommandSpec, choice?: string) => void;

function Submenu({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className="menu-item">
        <span>{name}</span>
        <ChevronRight size={14} aria-hidden />
      </Radix.SubTrigger>
      <Radix.SubContent className="menu" collisionPadding={EDGE_PX} alignOffset={-5}>
        {children}
      </Radix.SubContent>
    </Radix.Sub>
  );
}

function CommandItem({ command, run }: { command: CommandSpec; run: Run }): ReactNode {
  const reason = command.unavailable?.();
  const isOn = command.isOn?.();
  const [shortcut] = command.keys ?? [];
  if (command.choices && !reason)
    return (
      <Submenu name={command.name}>
        {command.choices().map(([value, name]) => (
          <Radix.Item key={value} className="menu-item" onSelect={() => run(command, value)}>
            <span>{name}</span>
          </Radix.Item>
        ))}
      </Submenu>
    );
  return (
    <Radix.Item
      className="menu-item"
      role={isOn === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={isOn}
      disabled={reason !== undefined}
      title={reason}
      onSelect={() => run(command)}
    >
      {isOn && <Check className="tick" size={14} aria-hidden />}
      <span>{command.name}</span>
      {shortcut && <kbd aria-hidden>{keyLabel(shortcut)}</kbd>}
    </Radix.Item>
  );
}

function Items({ items, run }: { items: MenuItem[]; run: Run }): ReactNode {
  return items.map((item, index) =>
    item === '-' ? (
      <Radix.Separator key={index} className="menu-line" />
    ) : 'items' in item ? (
      <Submenu key={index} name={item.name}>
        <Items items={item.items} run={run} />
      </Submenu>
    ) : (
      <CommandItem key={index} command={item} run={run} />
    ),
  );
}

export default function MenuList({ menu }: { menu: OpenMenu }): ReactNode {
  const { name, items, box, opener } = menu;
  const [focused] = useState(opener ?? document.activeElement);
  const close = (): void => {
    if (useOpenMenu.getState().menu === menu) useOpenMenu.setState({ menu: undefined });
  };
  const giveFocusBack = (): void =>
    void (focused instanceof HTMLElement && focused.focus({ preventScroll: true }));
  // The focus goes back first, since a command may move it on.
  const run: Run = (command, choice) => {
    giveFocusBack();
    close();
    attempt(() => runCommand(command, choice));
  };
  useEffect(() => {
    addEventListener('resize', close);
    return () => removeEventListener('resize', close);
  });
  return (
    // A modal menu injects a style sheet, which the page's policy forbids.
    <Radix.Root open modal={false} onOpenChange={close}>
      <Radix.Trigger
        className="menu-anchor"
        aria-hidden
        disabled
        style={{ left: box.left, top: box.top, width: box.width, height: box.height }}
      />
      <Radix.Portal>
        <nav aria-label="Menu">
          <Radix.Content
            className="menu"
            aria-label={name}
            aria-labelledby={undefined}
            align="start"
            sideOffset={4}
            collisionPadding={EDGE_PX}
            loop
            onEscapeKeyDown={giveFocusBack}
            onCloseAutoFocus={(event) => event.preventDefault()}
            // Its own button closes it, on the click that follows.
            onInteractOutside={(event) =>
              event.target instanceof Node && opener?.contains(event.target) && event.preventDefault()
            }
          >
            <Items items={items} run={run} />
          </Radix.Content>
        </nav>
      </Radix.Portal>
    </Radix.Root>
  );
}
