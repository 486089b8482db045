// Packs that are fetched from their makers at the user's request. A download outlives the open project.
import { create } from 'zustand';

export interface RemoteFile {
  /** Under the pack's `base`, not escaped. */
  path: string;
  size: number;
  sha256: string;
}

/** What the user is told before anything is requested. */
export interface PackOffer {
  id: string;
  name: string;
  about: string;
  bytes: number;
  licence: string;
  credit: string;
  /** Where a person can download it, and a sentence on what to do with it then. */
  address: string;
  byHand: string;
}

export interface RemotePack extends PackOffer {
  /** The address of the files' folder, with its closing slash. The page's policy must list it (`vite.config.ts`). */
  base: string;
  files: RemoteFile[];
}

export type DownloadState =
  | { phase: 'fetching'; share: number; controller: AbortController }
  /** The host has asked for a pause, or the connection broke. */
  | { phase: 'waiting'; share: number; controller: AbortController; why: string }
  | { phase: 'opening'; share?: number; controller: AbortController }
  | { phase: 'stopped'; share: number; trouble?: string };

/** By the pack's id. One that has not begun, or has finished, is absent. */
export const useDownloads = create<Record<string, DownloadState | undefined>>(() => ({}));
