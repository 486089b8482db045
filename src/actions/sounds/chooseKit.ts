import type { SampledKit } from '../../music/model/sounds';
import type { KitId } from '../../music/model/types';
import { edit } from '../../store/project';
import { setView } from '../../store/view';

export function chooseKit(kit: KitId | Pick<SampledKit, 'id' | 'name'>): void {
  edit((project) =>
    typeof kit === 'string'
      ? { ...project, kit, ownKit: undefined }
      : { ...project, kit: 'acoustic', ownKit: { id: kit.id, name: kit.name } },
  );
}

export function showKits(): void {
  setView({ dialog: 'kits' });
}
