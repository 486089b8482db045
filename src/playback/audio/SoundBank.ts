import { soundKeyOf } from '../../music/model/generalMidi';
import type { Drum, KitId } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { fromBase64 } from '../../music/model/base64';
import { kitSoundPath } from './kits';
import { Sound } from './Sound';

const FETCH_TIMEOUT_MS = 15_000;

function addressOf(kit: KitId, drum: Drum): string {
  return drum.sample ? `sample ${drum.sample.id}` : kitSoundPath(kit, soundKeyOf(drum));
}

async function fetchBytes(path: string): Promise<ArrayBuffer> {
  const response = await fetch(path, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

/** The decoded sounds of the drums in use, at one context's sample rate. */
export class SoundBank {
  private readonly loading = new Map<string, Promise<Sound>>();
  private readonly byDrum = new Map<string, { sound: Sound; key: number }>();
  private readonly wanted = new Map<string, string>();

  constructor(private readonly context: BaseAudioContext) {}

  /** A drum keeps its last sound until its next has loaded, so a change of kit leaves no gap. */
  soundOf(drum: Drum): Sound | undefined {
    const loaded = this.byDrum.get(drum.id);
    return loaded?.key === soundKeyOf(drum) ? loaded.sound : undefined;
  }

  /** Loads what these drums lack and forgets the rest. If any fails it rejects, and the next call tries again. */
  async load(kit: KitId, drums: Drum[]): Promise<void> {
    this.wanted.clear();
    for (const drum of drums) this.wanted.set(drum.id, addressOf(kit, drum));
    const addresses = new Set(this.wanted.values());
    for (const address of this.loading.keys()) if (!addresses.has(address)) this.loading.delete(address);
    for (const id of this.byDrum.keys()) if (!this.wanted.has(id)) this.byDrum.delete(id);

    const results = await Promise.allSettled(drums.map((drum) => this.loadDrum(addressOf(kit, drum), drum)));
    const failure = results.find((result) => result.status === 'rejected');
    if (!failure) return;
    const names = drums.filter((_, index) => results[index]?.status === 'rejected').map(({ name }) => name);
    throw new UserError(
      `The sound of ${names.join(', ')} could not be loaded (${messageOf(failure.reason)}).`,
    );
  }

  private async loadDrum(address: string, drum: Drum): Promise<void> {
    const pending = this.loading.get(address) ?? this.decode(address, drum);
    this.loading.set(address, pending);
    try {
      const sound = await pending;
      if (this.wanted.get(drum.id) === address) this.byDrum.set(drum.id, { sound, key: soundKeyOf(drum) });
    } catch (error) {
      this.loading.delete(address);
      throw error;
    }
  }

  private async decode(address: string, { sample }: Drum): Promise<Sound> {
    const bytes = sample ? fromBase64(sample.base64).buffer : await fetchBytes(address);
    return new Sound(await this.context.decodeAudioData(bytes));
  }
}
