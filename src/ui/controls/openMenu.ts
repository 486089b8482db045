import { create } from 'zustand';
import type { MenuItem } from '../../actions/commands/command';

/** Asked for as the menu opens, so that its commands can load then. */
export type MenuItems = () => MenuItem[] | Promise<MenuItem[]>;

export interface OpenMenu {
  id: number;
  name: string;
  items: MenuItem[];
  /** The menu opens beside this. */
  box: DOMRect;
  opener?: HTMLElement;
}

export const useOpenMenu = create<{ menu?: OpenMenu }>(() => ({}));

export async function openMenu(
  name: string,
  items: MenuItems,
  box: DOMRect,
  opener?: HTMLElement,
): Promise<void> {
  useOpenMenu.setState({ menu: { id: performance.now(), name, items: await items(), box, opener } });
}
