import { expect, test } from './support/app';

const FRAMES = 400;

/** Plain objects that are still reachable. A snapshot collects the garbage first. */
async function countObjects(session) {
  const chunks = [];
  const keep = ({ chunk }) => chunks.push(chunk);
  session.on('HeapProfiler.addHeapSnapshotChunk', keep);
  await session.send('HeapProfiler.takeHeapSnapshot');
  session.off('HeapProfiler.addHeapSnapshotChunk', keep);
  const { snapshot, nodes, strings } = JSON.parse(chunks.join(''));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  let count = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (types[0][nodes[at]] === 'object' && strings[nodes[at + 1]] === 'Object') count++;
  return count;
}

const letFramesPass = (page, frames) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, frames);

test('playing does not pile up objects frame by frame @full', async ({ app, page }) => {
  await app.open();
  await app.load('pattern A\nhat (X)*16\nsong A x400');
  await app.button('Play').click();
  const session = await page.context().newCDPSession(page);
  await letFramesPass(page, FRAMES);
  const before = await countObjects(session);
  await letFramesPass(page, FRAMES);
  expect(before).toBeGreaterThan(0);
  expect((await countObjects(session)) - before).toBeLessThan(FRAMES / 2);
  await expect(app.button('Stop')).toBeVisible();
});
