import { useSyncExternalStore } from 'react';
import type { CommandSpec } from '../../actions/commands/command';
import { usePractice } from '../../store/practice';
import { useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';

function subscribe(onChange: () => void): () => void {
  const stops = [useProject, useView, useSettings, usePractice].map((store) => store.subscribe(onChange));
  return () => stops.forEach((stop) => stop());
}

/** Why a command cannot run, and whether it is on, kept up to date. */
export function useCommand(command: CommandSpec): { reason: string | undefined; isOn: boolean | undefined } {
  return {
    reason: useSyncExternalStore(subscribe, () => command.unavailable?.()),
    isOn: useSyncExternalStore(subscribe, () => command.isOn?.()),
  };
}
