import { afterEach, expect, it, vi } from 'vitest';
import { watchForUpdates } from '../../../src/actions/offline';
import { useNotices } from '../../../src/store/notices';

const newWorker = () => Object.assign(new EventTarget(), { postMessage: vi.fn() });
const offer = () => useNotices.getState().notices.find(({ topic }) => topic === 'update');

/** A page served by `controller`, or by the network, and the steps of a new worker's life. */
function visit(controller, waiting = null) {
  const reload = vi.fn();
  vi.stubGlobal('location', { reload });
  const workers = Object.assign(new EventTarget(), { controller });
  const registration = Object.assign(new EventTarget(), { installing: null, waiting, active: controller });
  watchForUpdates(workers, registration);
  const move = (worker, places) => {
    Object.assign(registration, places);
    worker.dispatchEvent(new Event('statechange'));
  };
  return {
    reload,
    install(worker = newWorker()) {
      registration.installing = worker;
      registration.dispatchEvent(new Event('updatefound'));
      move(worker, { installing: null, waiting: worker });
      return worker;
    },
    discard: (worker) => move(worker, { waiting: null }),
    activate(worker) {
      move(worker, { waiting: null, active: worker });
      workers.controller = worker;
      workers.dispatchEvent(new Event('controllerchange'));
    },
  };
}

afterEach(() => {
  useNotices.setState({ notices: [] });
  vi.unstubAllGlobals();
});

it('offers nothing on a first visit, however long the first worker waits, and then offers the second', () => {
  const page = visit(null);
  const first = page.install();
  expect(offer()).toBeUndefined();
  page.activate(first);
  expect(offer()).toBeUndefined();
  page.install();
  expect(offer().action.label).toBe('Update and reload');
});

it('reloads only once the new version has taken over', async () => {
  const worker = newWorker();
  const page = visit(newWorker(), worker);
  offer().action.run();
  expect([worker.postMessage.mock.calls, page.reload.mock.calls]).toEqual([[[{ type: 'SKIP_WAITING' }]], []]);
  page.activate(worker);
  await vi.waitFor(() => expect(page.reload).toHaveBeenCalledOnce());
});

it('plays on when another tab updates, and reloads when asked', async () => {
  const page = visit(newWorker());
  page.activate(page.install());
  await new Promise((resolve) => setImmediate(resolve));
  expect(page.reload).not.toHaveBeenCalled();
  offer().action.run();
  await vi.waitFor(() => expect(page.reload).toHaveBeenCalledOnce());
});

it('takes the offer back when the new version is discarded', () => {
  const page = visit(newWorker());
  page.discard(page.install());
  expect(offer()).toBeUndefined();
});
