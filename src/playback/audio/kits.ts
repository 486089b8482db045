import type { KitId } from '../../music/model/types';
import kitSounds from './kitSounds.json';

/** Where a kit's sound is, relative to the page. A kit borrows what it lacks from the acoustic one. */
export function kitSoundPath(kit: KitId, key: number): string {
  return `kits/${key in kitSounds[kit] ? kit : 'acoustic'}/${key}.flac`;
}

/** The sounds that a kit does not borrow. */
export function ownSoundPaths(kit: KitId): string[] {
  return Object.keys(kitSounds[kit]).map((key) => kitSoundPath(kit, Number(key)));
}
