import { create } from 'zustand';

/** Other ways to open the files of the last kit. */
export interface KitOffer {
  message: string;
  choices: { label: string; run(): Promise<void> }[];
}

export const useKitOffer = create<{ offer?: KitOffer }>(() => ({}));
