import type { KitId } from './types';

export const KIT_NAMES: Record<KitId, string> = {
  acoustic: 'Acoustic',
  room: 'Room',
  power: 'Power',
  jazz: 'Jazz',
  brush: 'Brush',
  '808': '808',
  '909': '909',
  trap: 'Trap',
  electronic: 'Electronic',
};
