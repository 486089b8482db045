import { afterEach, expect, it, vi } from 'vitest';
import { upsetsIn } from '../browser/support/recorder';
import { excuseFor, repeatIfStalled } from '../browser/support/repeats';

const span = (fromMs, toMs) => ({ fromMs, toMs });
const freeze = span(1000, 1700);
const slip = { ...span(3000, 3200), sizeMs: 20 };
afterEach(() => vi.restoreAllMocks());

it.each([
  ['a stall that upset nothing', [], [], [[freeze]]],
  ['a freeze that only the page saw', [freeze], [], [[], []]],
  ['a long freeze during a short stall', [freeze], [], [[span(1100, 1400)]]],
  ['a freeze with a stall at another time', [freeze], [], [[span(2000, 2700)]]],
  ['a freeze that adds up only across cores', [freeze], [], [[span(1000, 1350)], [span(1350, 1700)]]],
  ['a slip that only the page saw', [], [slip], [[span(2000, 2100)]]],
  ['a slip during a stall too short to cause it', [], [slip], [[span(3100, 3108)]]],
  ['a slip that the machine caused, beside a freeze of our own', [freeze], [slip], [[span(3100, 3130)]]],
])('%s is no excuse', (_, freezes, slips, cores) => {
  expect(excuseFor({ freezes, slips }, cores)).toBeUndefined();
});

it('a stall that accounts for a freeze or a slip is an excuse', () => {
  expect(excuseFor({ freezes: [freeze], slips: [] }, [[], [span(1020, 1690)]])).toMatch('670 ms of a 700 ms');
  expect(excuseFor({ freezes: [], slips: [slip] }, [[span(3100, 3130)]])).toMatch('stalled for 30 ms');
});

it('repeats three times at most, prints each, and then fails', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const attempt = vi.fn((upsets) => {
    upsets.freezes.push(freeze);
    throw new Error('Two notes are missing.');
  });
  await expect(repeatIfStalled('Hats', { cores: [[freeze]] }, attempt)).rejects.toThrow('Two notes');
  expect(attempt).toHaveBeenCalledTimes(4);
  expect(log.mock.calls.map(([line]) => line.slice(0, 13))).toEqual([
    'Repeat 1 of 3',
    'Repeat 2 of 3',
    'Repeat 3 of 3',
    'No repeat is ',
  ]);
});

it('places a slip and a freeze in time, and takes one odd reading for neither', () => {
  const clock = Array.from({ length: 200 }, (_, index) => ({
    readAtMs: 20 * index + (index > 150 ? 300 : 0),
    offsetMs: (index >= 100 ? 10 : 0) + (index === 40 ? 25 : 0),
  }));
  expect(upsetsIn(clock, 0)).toEqual({
    freezes: [span(3000, 3320)],
    slips: [{ ...span(1860, 2040), sizeMs: 10 }],
  });
});
