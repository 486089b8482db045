import { describe, expect, it } from 'vitest';
import { printMapFile } from '../../../src/formats/maps/mapFile';
import { readMapFile } from '../../../src/formats/maps/readMapFile';
import { printReaperNames } from '../../../src/formats/maps/reaperNames';
import { TABLE_MAPS } from '../../../src/music/maps/builtInMaps';
import { OWN_KEYS } from '../../../src/music/maps/DrumMap';
import { copyOfMap } from '../../../src/music/maps/ownMapEdits';
import { kitOf } from './kit';

const open = (name, text, encoding = 'utf8') => readMapFile(name, Buffer.from(text, encoding));
const keysIn = ({ map }) =>
  map.entries.map(({ articulation, to }) => `${articulation} ${to.note}/${to.channel}`);
const item = (name, note, channel) =>
  `<item><int name="INote" value="1"/><int name="ONote" value="${note}"/><int name="Channel" value="${channel}"/><string name="Name" value="${name}" wide="true"/></item>`;
const DRM = `<?xml version="1.0" encoding="utf-8"?><DrumMap><string name="Name" value="Box &amp; co"/><list name="Map" type="list">${item('Kick Alias', 34, 9)}${item('---', 35, 9)}${item('Kick', 24, -1)}${item('Hats Open', 50, 1)}</list><list name="Order" type="int"><item value="0"/></list></DrumMap>`;

describe('Reaper note names', () => {
  const NAMES =
    '# My kit\r\n\r\n24\tKick Hit\r\n30 "Snare (Cross Stick)"\r\n99 Laser\r\nCC4 Hat opening\r\n200 Kick\r\n';

  it.each(['utf8', 'utf16le'])('open in %s, and say what was left out', async (encoding) => {
    const reading = await open('kit.txt', `\ufeff${NAMES}`, encoding);
    expect(keysIn(reading)).toEqual(['kick 24/10', 'snare.sidestick 30/10']);
    expect(reading.map).toMatchObject({ name: 'kit', complete: true, controllers: { 4: 'Hat opening' } });
    expect(reading.warnings.join(' ')).toMatch(/line 7.*99 “Laser”/);
  });

  it('are written for a project’s own drums', () => {
    expect(
      printReaperNames(OWN_KEYS, kitOf(['kick', 'hat.half']).drums)
        .split('\n')
        .slice(1),
    ).toEqual(['46 Half-open hat', '36 Kick', '']);
  });

  it('of every table read back as that table', async () => {
    for (const table of TABLE_MAPS.filter(({ keys }) => keys.kick)) {
      const keys = (map) => map.entries.map(({ articulation, to }) => `${articulation} ${to.note}`).sort();
      expect(keys((await open('a.txt', printReaperNames(table, []))).map)).toEqual(
        keys(copyOfMap(table, [], '')),
      );
    }
  });
});

it('a Cubase map gives its out-notes and channels, and sends the plainest of two keys', async () => {
  const reading = await open('a.drm', DRM);
  expect([reading.map.name, keysIn(reading), reading.warnings]).toEqual([
    'Box & co',
    ['kick 24/10', 'hat.open 50/2', 'kick 34/10'],
    [],
  ]);
});

it('a saved map opens as it was', async () => {
  const map = copyOfMap(
    TABLE_MAPS.find(({ id }) => id === 'tr-8s'),
    [],
    'Mine',
  );
  expect((await open('renamed.json', printMapFile(map))).map).toEqual(map);
});

it.each(
  [
    ['a.drm', DRM.slice(0, 200), /cut short/],
    ['a.drm', '<museScore><Drum pitch="36"/></museScore>', /MuseScore drum set/],
    ['a.txt', '', /empty/],
    ['a.txt', 'Dear diary', /names no keys/],
    ['a.txt', '60 Violin', /None of its keys.*60 “Violin”/],
    ['a.stickwork-map', '{"stickworkMap":1', /cut short/],
    [
      'a.stickwork-map',
      '{"stickworkMap":1,"name":"a","entries":[{"to":{"note":200,"channel":1}}]}',
      /entries\.0\.to\.note/,
    ],
    ['a.stickwork-map', '{"stickworkMap":2}', /newer/],
    ['a.txt', ' '.repeat(2 ** 20 + 1), /limit is 1 MB/],
  ].map(([name, text, message]) => [String(message), name, text, message]),
)('refuses with %s', (_, name, text, message) => expect(open(name, text)).rejects.toThrow(message));
