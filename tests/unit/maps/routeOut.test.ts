import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeMidi, writtenMidi } from '../../../src/formats/writers/midi/writeMidi';
import { moveDrum, removeDrum, withDrum } from '../../../src/music/edit/drums';
import { ARTICULATIONS } from '../../../src/music/maps/articulations';
import { builtInMap, TABLE_MAPS } from '../../../src/music/maps/builtInMaps';
import { createDrumFor } from '../../../src/music/maps/drumArticulation';
import { setPad } from '../../../src/music/maps/drumEdits';
import { ownMap } from '../../../src/music/maps/DrumMap';
import { drumOnKey, newDrumOnKey } from '../../../src/music/maps/keyIn';
import { copyOfMap, withKey } from '../../../src/music/maps/ownMapEdits';
import { padsOf } from '../../../src/music/maps/pads';
import { routeOut } from '../../../src/music/maps/routeOut';
import { sentBetween } from '../../../src/music/maps/sentBetween';
import { createDrum, createProject } from '../../../src/music/model/create';
import { defaultScope, timelineOf } from '../../../src/music/time/timeline';
import { readSmf } from '../../readSmf';
import { project } from '../helpers';
import { cases } from '../cases';
import { kitOf, read, struck } from './kit';

const keysOf = (source, map, options?) => {
  const { keyOf } = routeOut(typeof map === 'string' ? builtInMap(map) : map, source, options);
  return source.drums.map((drum) => keyOf(drum)).map((key) => key && `${key.note}/${key.channel}`);
};
const fileOf = (source, noteMap) => readSmf(writeMidi(source, { noteMap }));
const notesIn = (file) => file.notes.map(({ note }) => note);

describe('drums with no articulation', () => {
  it.each([
    ['gm', ['42/10', '50/10', '35/10']],
    ['vdrums', ['22/10', '48/10', '36/10']],
    ['pads', ['38/10', '37/10', '36/10']],
    ['channels', ['60/3', '60/2', '60/1']],
    [
      ownMap({ name: 'Old', entries: [{ from: 50, to: { note: 1, channel: 2 } }] }),
      ['22/10', '1/2', '35/10'],
    ],
  ])('keep their keys under %s', (map, keys) =>
    expect(keysOf(project('22 |x|\n50 |x|\n35 |x|'), map)).toEqual(keys),
  );

  it('keep the kick on the first pad when there is percussion below it', () => {
    expect(keysOf(project('snare |x|\nkick |x|\ncowbell |x|'), 'pads')).toEqual(['37/10', '36/10', '38/10']);
  });

  it('settle the clashes that a map makes', () => {
    expect(fileOf(project('22 |5|\n42 |X|'), 'gm').notes).toMatchObject([{ note: 42, velocity: 127 }]);
  });
});

describe('falling back', () => {
  it.each([
    ['hat.half', 'roland-td', 46],
    ['hat.open', 'logic-dkd', 46],
    ['tom1', 'addictive2', 71],
    ['tom3.rimshot', 'roland-td', 47],
    ['tom1.rim', 'ezdrummer2', 37],
    ['china.choke', 'ezdrummer2', 58],
    ['crash1', 'ssd5', 55],
    ['kick', 'bfd3', 24],
    ['crash1.choke', 'tr-8s', undefined],
    ['cowbell', 'ezdrummer2', undefined],
  ])('%s under %s is %s', (id, map, note) => expect(notesIn(fileOf(kitOf([id]), map))[0]).toBe(note));

  it('is reported for each drum that has hits, with those that are muted', () => {
    const source = kitOf(['kick', 'china', 'cowbell', 'clap']);
    source.drums[3].muted = true;
    source.drums.push(createDrumFor('idle', 'claves'));
    expect(writtenMidi(source, { noteMap: 'ezdrummer2' })).toMatchObject({
      summary: ['Written with the keys of EZdrummer 2 (Modern kit).'],
      warnings: ['Muted, and left out: Clap.', 'China plays as Crash 2.', 'Cowbell is dropped.'],
    });
  });

  it('deals a sampler’s tracks from the kick, and gives an output’s channel only where the map allows', () => {
    const source = kitOf(['crash1', 'ride', 'hat.closed', 'snare', 'kick']);
    expect(keysOf(source, 'circuit', { channel: 3 })).toEqual([undefined, '65/3', '64/3', '62/3', '60/3']);
    expect(keysOf(source, 'analog-rytm', { channel: 3 })).toEqual(['4/5', '3/4', '2/3', '1/2', '0/1']);
  });
});

describe('out through any map and back in', () => {
  const tables = TABLE_MAPS.filter(({ keys }) => Object.keys(keys).length > 0);

  it.each(tables.map((map) => [map.id, map]))('%s gives every drum that it has', async (id, map) => {
    const ids = Object.keys(map.keys);
    expect(struck((await read(writeMidi(kitOf(ids), { noteMap: id }), { sourceMap: id })).project)).toEqual(
      ids,
    );
  });

  it('gives the same drums where the map has them, and what was reported elsewhere, with no map named', async () => {
    const anyKit = fc.shuffledSubarray(
      ARTICULATIONS.filter(({ track }) => !track).map(({ id }) => id),
      { maxLength: 24 },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...tables.filter(({ keys }) => keys.kick)),
        anyKit,
        fc.boolean(),
        async (table, others, isOwn) => {
          const ids = [...new Set(['kick', ...others])];
          const source = kitOf(ids);
          const map = isOwn ? ownMap(copyOfMap(table, [], 'Mine')) : table;
          const back = await read(writeMidi(source, { noteMap: map }), { ownMaps: isOwn ? [map] : [] });
          const { keyOf } = routeOut(map, source);
          const expected = ids.flatMap((id, index) =>
            id in table.keys ? id : (keyOf(source.drums[index])?.playedAs.id ?? []),
          );
          expect(struck(back.project)).toEqual(expected);
        },
      ),
      { numRuns: cases(100) },
    );
  });
});

describe('chokes', () => {
  const grab = (drumId) => ({
    controller: 'pressure',
    drumId,
    points: [
      { tick: 960, value: 127 },
      { tick: 1200, value: 0 },
    ],
  });
  const grabbed = kitOf(['crash1', 'crash1.bow'], [grab('d1'), grab('d2')]);
  const pressures = (file) =>
    file.of('noteAftertouch').map(({ tick, noteNumber, amount }) => [tick, noteNumber, amount]);

  it('go from an e-kit’s key pressure on each zone to one note on a plug-in’s choke key', () => {
    const file = fileOf(grabbed, 'addictive2');
    expect([notesIn(file), file.notes[2].tick, pressures(file)]).toEqual([[77, 77, 78], 960, []]);
  });

  it.each([
    ['roland-td', 55],
    ['gm', 49],
    ['none', 49],
  ])('go from a choke’s hit to key pressure under %s, and never strike the cymbal', (map, key) => {
    const file = fileOf(kitOf(['crash1', 'crash1.choke']), map);
    expect([notesIn(file), pressures(file)]).toEqual([
      [key],
      [
        [240, key, 127],
        [300, key, 0],
      ],
    ]);
  });

  it('are the same wherever a window is split', () => {
    fc.assert(
      fc.property(
        fc.constantFrom('addictive2', 'roland-td'),
        fc.integer({ min: 0, max: 1300 }),
        (id, split) => {
          const source = kitOf(
            ['crash1', 'crash1.bow', 'crash1.choke'],
            [grab('d1'), { ...grab('d2'), points: [{ tick: 970, value: 127 }] }],
          );
          const sent = (from, to) =>
            sentBetween(
              source,
              timelineOf(source, defaultScope(source)),
              from,
              to,
              routeOut(builtInMap(id), source),
            );
          const [early, late] = [sent(0, split), sent(split, 3840)];
          expect({
            notes: [...early.notes, ...late.notes],
            controls: [...early.controls, ...late.controls],
          }).toEqual(sent(0, 3840));
        },
      ),
    );
  });
});

describe('the pedal', () => {
  const points = [90, 45, 0].map((value, step) => ({ tick: step * 240, value }));
  const source = kitOf(['hat.variable', 'hat.variable', 'hat.variable'], [{ controller: 4, points }]);
  it.each([
    ['gm', [42, 46, 46], []],
    ['ggd-architects', [43, 46, 47], []],
    ['roland-td', [42, 46, 46], [90, 45, 0]],
    ['addictive2', [8, 8, 8], [127, 64, 0]],
    ['none', [42, 42, 42], [90, 45, 0]],
  ])('under %s', (map, notes, values) => {
    const file = fileOf(source, map);
    expect([notesIn(file), file.of('controller').map(({ value }) => value)]).toEqual([notes, values]);
  });
});

describe('pads', () => {
  it('never move when a drum is added, moved or removed', () => {
    const anyEdit = fc.oneof(
      fc.integer({ min: 35, max: 60 }).map((note) => (source) => withDrum(source, createDrum('', note))[0]),
      fc.tuple(fc.nat(8), fc.nat(8)).map(([from, to]) => moveDrum(from, to)),
      fc.nat(8).map((index) => (source) => removeDrum(source.drums[index]?.id ?? '')(source)),
    );
    fc.assert(
      fc.property(fc.array(anyEdit, { maxLength: 20 }), (edits) => {
        let source = project('crash |x|\nhh |x|\nsnare |x|\nkick |x|\ncowbell |x|');
        for (const edit of edits) {
          const before = padsOf(source.drums);
          source = edit(source);
          const after = padsOf(source.drums);
          expect([...after].filter(([id, pad]) => before.has(id) && before.get(id) !== pad)).toEqual([]);
          expect(new Set(after.values()).size).toBe(after.size);
        }
      }),
    );
  });

  it('swap when a drum is put on another’s', () => {
    expect(keysOf(setPad('d1', 0)(kitOf(['ride', 'snare', 'kick'])), 'pads')).toEqual([
      '36/10',
      '37/10',
      '38/10',
    ]);
  });
});

describe('an incoming key', () => {
  const roland = builtInMap('roland-td');
  const key = (note) => ({ note, channel: 10 });

  it('plays the drum that it is, or that goes out on it, or else a new one', () => {
    const { drums } = kitOf(['crash1', 'tom1', 'splash']);
    expect([55, 48, 58].map((note) => drumOnKey(roland, drums, key(note))?.name)).toEqual([
      'Crash',
      'High tom',
      undefined,
    ]);
    expect(newDrumOnKey(roland, key(58))).toMatchObject({ articulation: 'tom5.rimshot', note: 43 });
  });

  it('follows an own map, which can tell two snares apart', () => {
    const drums = [createDrum('a', 38), createDrum('b', 39, { soundKey: 38 })];
    const one = withKey({ name: 'Mine', entries: [] }, drums[0], drums, key(60));
    const map = ownMap(withKey(one, drums[1], drums, key(61)));
    expect(keysOf(createProject({ drums }), map)).toEqual(['60/10', '61/10']);
    expect([60, 61].map((note) => drumOnKey(map, drums, key(note)).id)).toEqual(['a', 'b']);
  });
});

it('an own map that starts from V-Drums leaves other percussion on its key', () => {
  const source = project('kick |x|\nclaves |x|');
  expect(keysOf(source, ownMap(copyOfMap(builtInMap('vdrums'), source.drums, 'Mine')))).toEqual([
    '36/10',
    '75/10',
  ]);
});

it('sends the pedal to the hats’ channel, and other controllers of the kit to every channel', () => {
  const file = fileOf(
    project('drum Boom note 36 channel 2\nhat |x|\nBoom |x|\n+control 4: 1.1=90\n+control 7: 1.1=5'),
    'none',
  );
  const sent = file.of('controller').map(({ controllerType, channel }) => `${controllerType}/${channel + 1}`);
  expect(sent.sort()).toEqual(['4/10', '7/10', '7/2']);
});

it('sends the controllers of a pattern that plays only as a fill', () => {
  const text = 'pattern A\nkick |x|\npattern B\nsnare |x|\n+control 7: 1.4=5\nsong A +fill B (2 beats)';
  expect(fileOf(project(text), 'none').of('controller')).toMatchObject([{ tick: 2880, value: 5 }]);
});
