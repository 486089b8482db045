import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { UserError } from '../../../src/music/model/UserError';
import { attempt, dismiss, notify, sayDone, useNotices } from '../../../src/store/notices';

const said = () => useNotices.getState().notices.map(({ message }) => message);
const throwing = (error) => () => {
  throw error;
};

beforeEach(() => {
  vi.useFakeTimers();
  useNotices.setState({ notices: [] });
});
afterEach(() => vi.useRealTimers());

it('keeps the latest notice on each topic, until it is dismissed', () => {
  for (const [topic, message] of ['a1', 'b2', 'a3']) notify({ topic, kind: 'info', message });
  vi.runAllTimers();
  expect(said()).toEqual(['2', '3']);
  dismiss('b');
  expect(said()).toEqual(['3']);
});

it('fades a confirmation, without taking its successor along', () => {
  sayDone('One');
  vi.advanceTimersByTime(3000);
  sayDone('Two');
  vi.advanceTimersByTime(3000);
  expect(said()).toEqual(['Two']);
  vi.advanceTimersByTime(1000);
  expect(said()).toEqual([]);
});

it('shows a refusal, at once or later, and throws a fault on', async () => {
  attempt(throwing(new UserError('No.')));
  expect(said()).toEqual(['No.']);
  attempt(() => Promise.reject(new UserError('Later.')));
  await Promise.resolve();
  expect(said()).toEqual(['Later.']);
  expect(() => attempt(throwing(new TypeError('Fault')))).toThrow('Fault');
});
