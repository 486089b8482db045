import { parseMidi } from 'midi-file';
import { describe, expect, it } from 'vitest';
import { fileClues, packSource } from '../../../src/formats/packs/packSource';
import { remapFile } from '../../../src/formats/packs/remapFile';
import { builtInMap } from '../../../src/music/maps/builtInMaps';
import { chunk, end, meter, off, on, rmid, smf, tempo, text, track } from '../../buildSmf';

const remapped = (bytes, sourceMap, target) => remapFile(bytes, { sourceMap }, builtInMap(target));

/** As another library reads them: `[tick, type, key or controller, value]`. */
function channelEvents(bytes) {
  return parseMidi(bytes).tracks.flatMap((events) => {
    let tick = 0;
    return events.flatMap(
      ({ deltaTime, type, channel, noteNumber, controllerType, velocity, amount, value }) => {
        tick += deltaTime;
        return channel === undefined
          ? []
          : [[tick, type, noteNumber ?? controllerType, velocity ?? amount ?? value]];
      },
    );
  });
}

describe('a file of a pack', () => {
  const fill = (hat, tom) =>
    smf(
      [
        track([
          text(0, 2, '© Somebody', 'latin1'),
          text(0, 3, 'Fill 07'),
          tempo(0, 512_345),
          meter(0, 4, 4),
          end(200),
        ]),
        chunk('XFIH', [1, 2, 3]),
        track([
          text(0, 3, 'Kit'),
          [0, [0xf0, 2, 0x7d, 0xf7]],
          [0, [0xc9, 5]],
          on(1, hat, 33),
          // With a running status, and ended by a velocity of 0.
          [50, [hat, 0]],
          [60, [0xb9, 4, 90]],
          [61, [0xe9, 3, 70]],
          on(97, tom),
          on(97, 71, 80, 2),
          off(190, tom),
          end(192),
        ]),
      ],
      { division: 96, count: 2 },
    );

  it('changes in its drums’ keys and in no other byte', () => {
    expect(remapped(fill(49, 71), 'addictive2', 'gm')).toMatchObject({ bytes: fill(42, 48), lostNotes: 0 });
    expect(remapped(rmid(fill(49, 71)), 'addictive2', 'gm').bytes).toEqual(fill(42, 48));
  });

  it('loses only the notes that have no key, and keeps the rest in time', () => {
    const file = smf([track([on(10, 75), off(20, 75), on(500, 36), off(510, 36), end(960)])]);
    expect(remapped(file, 'addictive2', 'ezdrummer2')).toMatchObject({
      bytes: smf([track([on(500, 36), off(510, 36), end(960)])]),
      changes: ['Sticks is dropped'],
      lostNotes: 1,
    });
  });

  it('ends a hat that follows the pedal on the key where it began', () => {
    const file = smf([
      track([[0, [0xb9, 4, 127]], on(0, 8), [5, [0xb9, 4, 0]], off(10, 8), on(20, 8), off(30, 8), end(99)]),
    ]);
    const notes = channelEvents(remapped(file, 'addictive2', 'gm').bytes).filter(
      ([, type]) => type !== 'controller',
    );
    expect(notes.map(([, , key]) => key)).toEqual([42, 42, 46, 46]);
  });

  it('turns a grabbed cymbal into a choke key, and back', () => {
    const file = smf([
      track([on(0, 49), off(9, 49), [100, [0xa9, 49, 127]], [130, [0xa9, 49, 0]], end(480)]),
    ]);
    const there = remapped(file, 'roland-td', 'addictive2').bytes;
    expect(channelEvents(there).slice(2)).toEqual([
      [100, 'noteOn', 78, 100],
      [130, 'noteOff', 78, 0],
    ]);
    const back = channelEvents(remapped(there, 'addictive2', 'roland-td').bytes);
    expect(back.slice(2).map(([tick, type, , value]) => [tick, type, value])).toEqual([
      [100, 'noteAftertouch', 127],
      [130, 'noteAftertouch', 0],
    ]);
  });

  it('keeps its channel, unless the map has one of its own', () => {
    const onChannel = (channel, key) =>
      smf([track([[0, [0xaf + channel, 7, 99]], on(0, key, 90, channel), end(9)])]);
    expect(remapped(onChannel(1, 36), 'addictive2', 'bfd3').bytes).toEqual(onChannel(1, 24));
    expect(remapped(onChannel(1, 36), 'addictive2', 'gm')).toMatchObject({
      bytes: onChannel(10, 36),
      changes: ['The drums move from channel 1 to channel 10'],
    });
  });

  it('names its new map if it named its old one', () => {
    const named = (id, key) => smf([track([text(0, 1, `Stickwork map: ${id}`), on(0, key), end(9)])]);
    expect(remapped(named('bfd3', 24), undefined, 'addictive2').bytes).toEqual(named('addictive2', 36));
  });
});

describe('the map of a pack', () => {
  const file = (...keys) => smf([track(keys.map((key, index) => on(index * 120, key)))]);
  const beat = (time, crash) =>
    file(crash, ...Array.from({ length: 4 }, () => [36, time, time, 38, time, time]).flat());
  const ADDICTIVE = [
    beat(49, 77),
    beat(51, 79),
    beat(54, 77),
    beat(60, 77),
    file(38, 38, 71, 71, 69, 69, 67, 65, 36),
    file(38, 38, 38, 36),
  ];
  const GENERAL = [
    beat(42, 49),
    beat(46, 57),
    beat(42, 49),
    beat(51, 49),
    file(38, 38, 50, 50, 47, 47, 43, 41, 36),
  ];
  const guess = (files, folder = 'pack') =>
    packSource(files.map((bytes, index) => fileClues(`${folder}/${index}.mid`, bytes, {})));

  it('is one for all its files, fills too', () => {
    expect(guess(ADDICTIVE)).toMatchObject({ mapId: 'addictive2', warnings: [] });
    expect(guess(GENERAL)).toMatchObject({ mapId: 'gm', warnings: [] });
  });

  it('goes by the folder’s name where the keys allow it', () => {
    expect(guess(GENERAL, 'SSD5 grooves').mapId).toBe('ssd5');
    expect(guess(GENERAL, 'Addictive Drums').mapId).toBe('gm');
    expect(guess(GENERAL, 'BFD3 grooves').mapId).toBe('gm');
  });

  it('is asked for when the evidence is mixed or weak', () => {
    expect(guess([...ADDICTIVE, ...GENERAL])).toMatchObject({ mapId: undefined, isInDoubt: true });
    expect(guess([beat(62, 49), beat(63, 49)])).toMatchObject({ mapId: undefined, isInDoubt: true });
  });
});
