import { ChevronDown } from 'lucide-react';
import {
  Suspense,
  useDeferredValue,
  useId,
  type ComponentProps,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { Button } from './Button';
import { lazyPart } from './lazyPart';
import { openMenu, useOpenMenu, type MenuItems } from './openMenu';

const loadList = (): Promise<typeof import('./MenuList')> => import('./MenuList');
const MenuList = lazyPart(loadList);

interface Props extends ComponentProps<typeof Button> {
  items: MenuItems;
  /** What the menu is called, where the button's label shows a value. */
  name?: string;
}

/** A button that opens a menu of commands. */
export function Menu({ items, name, className = '', ...button }: Props): ReactNode {
  const id = useId();
  const isOpen = useOpenMenu(({ menu }) => menu?.opener?.id === id);
  const open = (opener: HTMLElement): Promise<void> =>
    openMenu(name ?? button.label, items, opener.getBoundingClientRect(), opener);
  return (
    <Button
      id={id}
      className={`menu-button ${className}`}
      endIcon={button.show === 'icon' ? undefined : ChevronDown}
      aria-label={name && `${name}: ${button.label}`}
      aria-haspopup="menu"
      aria-expanded={isOpen}
      // A failure is reported when the menu is really asked for.
      onPointerEnter={() => void loadList().catch(() => undefined)}
      onClick={({ currentTarget }) =>
        isOpen ? useOpenMenu.setState({ menu: undefined }) : open(currentTarget)
      }
      {...button}
    />
  );
}

/** For `onContextMenu`: opens a menu at the pointer, or under the focused element for the Menu key. */
export function openContextMenu(
  event: MouseEvent | globalThis.MouseEvent,
  name: string,
  items: MenuItems,
): Promise<void> {
  event.preventDefault();
  const byKey = event.button !== 2 && !event.ctrlKey && event.target instanceof Element;
  return openMenu(
    name,
    items,
    byKey ? (event.target as Element).getBoundingClientRect() : new DOMRect(event.clientX, event.clientY),
  );
}

/** Where the one open menu is drawn. */
export function MenuHost(): ReactNode {
  const menu = useOpenMenu((state) => state.menu);
  // React holds a fallback for 300 ms once shown; a deferred part appears as soon as it has loaded.
  const loaded = useDeferredValue(menu);
  return <Suspense>{menu && loaded && <MenuList key={loaded.id} menu={loaded} />}</Suspense>;
}
