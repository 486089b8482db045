import { expect, it, vi } from 'vitest';
import { openPage, useFreshBrowser } from './browser';

useFreshBrowser();

it('lets one bad value fall back alone', async () => {
  localStorage.setItem('stickwork.settings', JSON.stringify({ aheadMs: -1, wavBits: 24 }));
  expect((await openPage()).useSettings.getState()).toMatchObject({ aheadMs: 150, wavBits: 24 });
});

it('does not undo what another tab has set', async () => {
  const [first, second] = [await openPage(), await openPage()];
  first.setSettings({ aheadMs: 200 });
  second.setSettings({ wavBits: 24 });
  expect((await openPage()).useSettings.getState()).toMatchObject({ aheadMs: 200, wavBits: 24 });
});

it('holds for the visit where Web Storage is blocked, and says so', async () => {
  vi.stubGlobal('localStorage', undefined);
  const page = await openPage();
  page.setSettings({ aheadMs: 200 });
  expect(page.useSettings.getState().aheadMs).toBe(200);
  expect(page.said()).toEqual([expect.stringContaining('until you close this page')]);
});
