// All that the first screen needs of MIDI. The rest is loaded on connecting.
import { UserError } from '../../music/model/UserError';
import { usePorts } from '../../store/ports';
import { setSettings, useSettings } from '../../store/settings';
import { outputsOf, type OutputSettings } from '../../store/settings/devices';
import { currentPlayer } from '../play/player';

/** Asks for MIDI or, once it is there, looks for devices again. */
export async function connectMidi(): Promise<void> {
  const player = currentPlayer();
  if (!player) return;
  // A pad or a clock may make the first sound, and neither is a gesture that a browser would start audio for.
  void player.audio.wake();
  const { startMidi } = await import('./startMidi').catch(() => {
    throw new UserError('MIDI could not be loaded. Check the connection, and reload the page.');
  });
  const midi = player.midi ?? startMidi(player, (status) => usePorts.setState(status));
  await midi.ports.connect();
  setSettings({ midiWanted: usePorts.getState().access === 'ready' });
}

/** Reconnects a returning user, but never brings up a prompt that they did not ask for. */
export async function resumeMidi(): Promise<void> {
  if (!useSettings.getState().midiWanted) return;
  const permission = await navigator.permissions
    ?.query({ name: 'midi' as PermissionName })
    .catch(() => undefined);
  if (!permission || permission.state === 'granted') await connectMidi();
}

export function patchOutput(index: number, patch: Partial<OutputSettings>): void {
  const outputs = outputsOf(useSettings.getState());
  setSettings({ outputs: outputs.map((output, at) => (at === index ? { ...output, ...patch } : output)) });
}
