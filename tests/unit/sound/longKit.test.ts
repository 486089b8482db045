import { expect, test, vi } from 'vitest';
import { createDrumFor } from '../../../src/music/maps/drumArticulation';
import { SoundBank } from '../../../src/playback/audio/SoundBank';

/** A snare of four layers, named by where each starts, in a bank whose buffers are those names. */
function bankOf(layerSeconds) {
  const layers = [1, 33, 65, 97].map((fromVelocity) => ({
    fromVelocity,
    takes: [[{ id: `${fromVelocity}`, name: '', startSeconds: 0, endSeconds: layerSeconds }]],
  }));
  const kit = { instruments: [{ layers, groups: [], stoppedBy: [] }], matches: { snare: 0 } };
  const [decoded, onLacking, drum] = [[], vi.fn(), createDrumFor('d', 'snare')];
  const bank = new SoundBank(
    { decodeAudioData: async (id) => (decoded.push(id), id) },
    { loadKit: async () => kit, loadSample: async (id) => ({ buffer: id }) },
    { velocitiesOf: () => [70], onLacking },
  );
  return {
    decoded,
    onLacking,
    load: () => bank.load({ ownKit: { id: 'kit' } }, [drum]),
    heardAt: (velocity) => bank.soundOf(drum).partsOf({ velocity })[0].buffer,
  };
}

test('of a long kit only the layers that are struck are decoded, and a near one stands in meanwhile', async () => {
  const { decoded, onLacking, load, heardAt } = bankOf(100);
  await load();
  expect([decoded, heardAt(80), onLacking.mock.calls.length]).toEqual([['65', '97'], '65', 0]);
  expect([heardAt(10), heardAt(10), onLacking.mock.calls.length]).toEqual(['65', '65', 1]);
  await load();
  expect([decoded, heardAt(10)]).toEqual([['65', '97', '1'], '1']);
});

test('a short kit is decoded whole', async () => {
  const { decoded, load } = bankOf(1);
  await load();
  expect(decoded).toHaveLength(4);
});
