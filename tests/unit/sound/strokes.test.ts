// What each stroke plays, and what stops it.
import { describe, expect, test, vi } from 'vitest';
import { ARTICULATIONS } from '../../../src/music/maps/articulations';
import { createDrumFor } from '../../../src/music/maps/drumArticulation';
import { BUILT_IN_SOUND } from '../../../src/music/model/sounds';
import { KIT_IDS } from '../../../src/music/model/types';
import { placedPan } from '../../../src/playback/audio/gains';
import { isSynthesised, ownSoundPaths } from '../../../src/playback/audio/kits';
import { Sound } from '../../../src/playback/audio/Sound';
import { SoundBank } from '../../../src/playback/audio/SoundBank';
import { dampingOf, soundingKeyOf } from '../../../src/playback/audio/strikes';
import { VoiceQueue } from '../../../src/playback/audio/VoiceQueue';
import { notesOf, project } from '../helpers';

const drumOf = (id, detail?) => createDrumFor(id, id, detail);
const sample = (id) => ({ id, name: id, startSeconds: 0, endSeconds: 1 });
const layer = (fromVelocity, ...ids) => ({ fromVelocity, takes: ids.map((id) => [sample(id)]) });

/** The parts of a stroke, with each buffer replaced by what was asked of which file. */
function partsOf(drum, strike = {}, kits = {}) {
  const sound = new Sound(drum, { builtIn: 'acoustic', own: undefined, ...kits });
  for (const id of sound.samples().keys())
    sound.recordings.set(id, { shaded: (shading) => ({ id, duration: 3, ...shading }) });
  return sound.partsOf({ velocity: 127, ...strike }).map(({ buffer, ...part }) => ({ ...buffer, ...part }));
}
const filesOf = (...given) => partsOf(...given).map(({ id }) => id);

describe('the built-in kits', () => {
  test('have a file for every articulation but a choke', () => {
    const files = new Set(KIT_IDS.flatMap(ownSoundPaths));
    for (const builtIn of KIT_IDS) {
      const silent = ARTICULATIONS.filter(
        ({ id }) =>
          !filesOf(drumOf(id), {}, { builtIn }).some((file) => files.has(file) || isSynthesised(file)),
      );
      expect(silent).toEqual(ARTICULATIONS.filter(({ chokes }) => chokes));
    }
  });

  test('make no two articulations the same, but for a hat that waits for its pedal', () => {
    const distinct = ARTICULATIONS.filter(
      ({ chokes, track, followsPedal }) => !chokes && !track && !followsPedal,
    );
    const recipes = distinct.map(({ id }) => JSON.stringify(partsOf(drumOf(id))));
    expect(
      distinct.filter((_, index) => recipes.indexOf(recipes[index]) !== index).map(({ id }) => id),
    ).toEqual([]);
  });

  test('a drum given another kit sound plays that, untreated', () => {
    expect(partsOf(drumOf('snare.rimshot', { soundKey: 56 }))).toMatchObject([
      { id: 'kits/acoustic/56.flac', gain: 1, semitones: 0 },
    ]);
  });

  test('the hat rings longer as the pedal lifts', () => {
    const [shut, ...lifted] = [90, 70, 45, 20, 0].map(
      (pedal) => partsOf(drumOf('hat.variable'), { pedal })[0],
    );
    expect([shut.id, ...new Set(lifted.map(({ id }) => id))]).toEqual([
      'kits/acoustic/42.flac',
      'kits/acoustic/46.flac',
    ]);
    expect(lifted.map(({ dampSeconds = Infinity }) => Number(dampSeconds.toFixed(2)))).toEqual([
      0.05,
      0.16,
      0.38,
      Infinity,
    ]);
  });

  test('a ghost note, a light stroke and a normal one each play their own layer', () => {
    const at = (velocity) => filesOf(drumOf('snare'), { velocity }, { builtIn: 'room' });
    expect([40, 71, 100].flatMap(at)).toEqual(
      ['38-soft', '38-medium', '38'].map((name) => `kits/room/${name}.flac`),
    );
  });

  test('a drum sits where its kit has it, until a pan of its own takes over', () => {
    const { place } = new Sound(drumOf('hat.closed'), { builtIn: 'acoustic' });
    expect([0, 0.125, 0.25, 0.6, -0.3].map((pan) => placedPan(pan, place))).toEqual([
      -0.25, 0, 0.25, 0.6, -0.3,
    ]);
    expect(new Sound(drumOf('hat.closed'), { builtIn: '808' }).place).toBe(0);
  });

  test('the first sound waits only for the hardest strokes', async () => {
    const fetch = vi.fn(async () => new Response('sound'));
    vi.stubGlobal('fetch', fetch);
    const [snare, crash] = [drumOf('snare'), drumOf('crash1')];
    const fetched = [];
    await new SoundBank({ decodeAudioData: async () => ({}) }, {}).load({ kit: 'acoustic' }, [crash, snare], {
      drums: [snare],
      onLoaded: () => fetched.push(fetch.mock.calls.length),
    });
    vi.unstubAllGlobals();
    expect([fetch.mock.calls[0][0], ...fetched, fetch.mock.calls.length]).toEqual([
      'kits/acoustic/38.flac',
      1,
      3,
      5,
    ]);
  });

  test('acoustic strokes go round five variants, and a machine repeats exactly, borrowed sounds too', () => {
    const variants = (builtIn, id) =>
      [0, 1, 2, 3, 4, 5].map((turn) => partsOf(drumOf(id), { turn }, { builtIn })[0].variant);
    expect(variants('jazz', 'snare')).toEqual([0, 1, 2, 3, 4, 0]);
    expect([...variants('808', 'snare'), ...variants('electronic', 'tambourine')]).toEqual(Array(12).fill(0));
  });
});

test('two crashes that share a key both sound, and two of the very same drum are one note', () => {
  const source = project('49 |x|\n57 |x|');
  const heard = (articulation) => {
    const drums = source.drums.with(1, { ...source.drums[1], note: 49, articulation });
    return notesOf({ ...source, drums }, 1, { keyOf: soundingKeyOf }).length;
  };
  expect([heard('crash3'), heard(undefined)]).toEqual([2, 1]);
});

describe('a sampled kit', () => {
  const instrument = (name, layers = [layer(1, name)]) => ({ name, layers, groups: [], stoppedBy: [] });
  const own = {
    instruments: [
      instrument('snare', [layer(1, 'soft'), layer(80, 'hard 1', 'hard 2')]),
      ...['tom', 'closed', 'half', 'open', 'ride'].map((name) => instrument(name)),
    ],
    matches: {
      snare: 0,
      tom3: 1,
      'hat.closed': 2,
      'hat.half': 3,
      'hat.open': 4,
      ride: 5,
      tom6: BUILT_IN_SOUND,
    },
  };
  const played = (id, strike?) => filesOf(drumOf(id), strike, { own }).join(' + ');

  test('plays the layer for the velocity, and its takes in turn', () => {
    expect([
      played('snare', { velocity: 79 }),
      ...[0, 1, 2].map((turn) => played('snare', { velocity: 80, turn })),
    ]).toEqual(['soft', 'hard 1', 'hard 2', 'hard 1']);
  });

  test('lends a near instrument, but never a wrong one', () => {
    expect(
      ['tom1', 'ride2', 'snare.flam', 'ride.bell', 'snare.sidestick', 'tom6'].map((id) => played(id)),
    ).toEqual([
      'tom',
      'ride',
      'hard 1 + hard 2',
      'kits/acoustic/53.flac',
      'kits/acoustic/37.flac',
      'kits/acoustic/41.flac',
    ]);
  });

  test('gives the pedal the nearest recorded hat', () => {
    expect([127, 45, 0].map((pedal) => played('hat.variable', { pedal }))).toEqual([
      'closed',
      'half',
      'open',
    ]);
  });

  test('gives way to the acoustic kit when it is missing', async () => {
    const fetch = vi.fn(async () => new Response('sound'));
    vi.stubGlobal('fetch', fetch);
    const bank = new SoundBank({ decodeAudioData: async () => ({}) }, { loadKit: async () => undefined });
    await bank.load({ kit: '808', ownKit: { id: 'gone', name: 'Gone' } }, [drumOf('kick')]);
    vi.unstubAllGlobals();
    expect([fetch.mock.calls.map(([path]) => path), bank.soundOf(drumOf('kick')) instanceof Sound]).toEqual([
      ['36-soft', '36-medium', '36'].map((name) => `kits/acoustic/${name}.flac`),
      true,
    ]);
  });
});

describe('the queue', () => {
  function queue() {
    const voices = [];
    const start = (strike) => {
      const voice = { ...strike, chokedAt: Infinity };
      voices.push(voice);
      return {
        endSeconds: strike.seconds + 9,
        chokeAt: (at) => (voice.chokedAt = at),
        cancel: () => voices.splice(voices.indexOf(voice), 1),
      };
    };
    return [new VoiceQueue({ soundOf: () => 1, start }), voices];
  }
  const strike = (id, seconds, detail?) => ({
    id: `${id} ${seconds}`,
    drum: drumOf(id),
    velocity: 100,
    seconds,
    ...detail,
  });
  function chokeTimes(...strikes) {
    const [voiceQueue, voices] = queue();
    voiceQueue.add(strikes.filter(Boolean), 0);
    return voices.map(({ chokedAt }) => chokedAt);
  }

  test('a choke stops every zone of its cymbal, and no other', () => {
    const times = chokeTimes(
      strike('crash1', 0),
      strike('crash1.bell', 0),
      strike('crash2', 0),
      strike('crash1.choke', 1),
      strike('crash1', 2),
    );
    expect(times).toEqual([1, 1, Infinity, Infinity, Infinity]);
  });

  test('firm key pressure grabs a cymbal, and nothing else', () => {
    const pressed = (id, value) =>
      chokeTimes(strike(id, 0), dampingOf({ controller: 'pressure', value, drum: drumOf(id) }, 1));
    expect([pressed('ride', 127), pressed('ride', 0), pressed('snare', 127)]).toEqual([
      [1],
      [Infinity],
      [Infinity],
    ]);
  });

  test('shutting the pedal stops an open hat, unless the pedal only lags', () => {
    const moved = (id, pedal, value) =>
      chokeTimes(strike(id, 0, { pedal }), dampingOf({ controller: 4, value }, 1))[0];
    expect([
      moved('hat.variable', 0, 90),
      moved('hat.variable', 0, 40),
      moved('hat.closed', 90, 90),
      moved('hat.open', 88, 80),
    ]).toEqual([1, Infinity, Infinity, Infinity]);
  });

  test('turns stay in order when a hit is added or removed, and start again with each run', () => {
    const [voiceQueue, voices] = queue();
    const snares = (...times) => times.map((seconds) => strike('snare', seconds));
    const turns = () => voices.map(({ seconds, turn }) => `${seconds}:${turn}`).join(' ');
    voiceQueue.add(snares(0, 2, 4), 0);
    voiceQueue.replace(snares(0, 2, 3, 4), 1);
    expect(turns()).toBe('0:0 2:1 3:2 4:3');
    voiceQueue.replace(snares(3, 4), 1);
    expect(turns()).toBe('0:0 3:1 4:2');
    voiceQueue.stop(1);
    voiceQueue.add(snares(5), 1);
    expect(turns()).toBe('0:0 5:0');
  });
});
