import type { SoundLoaders } from '../../playback/audio/SoundBank';
import { loadKit } from '../../store/storage/kits';
import { loadSample } from '../../store/storage/samples';

export const SOUND_LOADERS: SoundLoaders = { loadSample, loadKit };
