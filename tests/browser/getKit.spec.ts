import { existsSync, readFileSync } from 'node:fs';
import { toFragment } from '../../src/formats/share/link';
import { expect, project, test } from './support/app';
import { rmsOf } from './support/signals';

/** A folder laid out as a mirror is: see docs/kits.md. */
const COPIES = process.env.STICKWORK_PACKS;
const LISTS = JSON.parse(
  readFileSync(new URL('../../src/actions/sounds/kitPackFiles.json', import.meta.url), 'utf8'),
);
const BEAT = 'pattern A\nkick |X-x-|\nsnare |-X-g|\nsong A';

/** Serves the page as a host would that has set a mirror. Gives the paths asked of the mirror so far. */
function useMirror(server) {
  const html = readFileSync(new URL('../../dist/index.html', import.meta.url), 'utf8');
  const page = html.replace(
    /<meta name="stickwork-mirror"[^>]*>/,
    '<meta name="stickwork-mirror" content="/packs/">',
  );
  server.overrides.set('/some/where/', (response) =>
    response.setHeader('Content-Type', 'text/html').end(page),
  );
  return () => server.requests.filter((path) => path.startsWith('/packs/'));
}

test('a link offers its kit, nothing is requested before the click, and with no network it says what to do', async ({
  app,
  page,
  context,
  server,
}) => {
  const asked = useMirror(server);
  const ownKit = { id: 'pack:muldjord', name: 'MuldjordKit' };
  await app.open({ path: await toFragment({ ...project(BEAT), ownKit }) });
  await expect(page.getByText('uses MuldjordKit, a free kit of 43 MB')).toBeVisible();
  await app.select('Kit').selectOption('Get a kit…');
  const card = page.getByRole('region', { name: 'MuldjordKit' });
  await expect(card).toContainText(/43 MB · CC BY 4\.0.*provided by DrumGizmo\.org/);
  expect(asked()).toEqual([]);

  await app.button('Get the kit').click();
  await expect(card.getByRole('alert')).toContainText('answered 404');
  expect(asked()[0]).toContain(`/raw.githubusercontent.com/freepats/muldjordkit/${LISTS.muldjord.commit}/`);
  await context.setOffline(true);
  await app.button('Get MuldjordKit').click();
  await expect(card.getByRole('alert')).toContainText(/no network.*github\.com\/freepats.*Open a kit file/);
  await expect(page.getByRole('list', { name: 'Stored kits' })).toBeHidden();
});

for (const [name, repository, { commit, files }] of [
  ['AVL Black Pearl', 'studiorack/avl-drumkits', LISTS.blackPearl],
  ['AVL Red Zeppelin', 'studiorack/avl-drumkits', LISTS.redZeppelin],
  ['MuldjordKit', 'freepats/muldjordkit', LISTS.muldjord],
]) {
  test(`${name} downloads through a rate limit and a reload, and then plays with no mirror @full`, async ({
    app,
    page,
    server,
  }) => {
    test.skip(!COPIES || !existsSync(COPIES), 'STICKWORK_PACKS names no folder with copies of the kits');
    const asked = useMirror(server);
    const paths = Object.keys(files).map(
      (path) => `raw.githubusercontent.com/${repository}/${commit}/${path}`,
    );
    let allowed = 30;
    for (const path of paths)
      server.overrides.set(encodeURI(`/packs/${path}`), (response) =>
        allowed-- > 0 ? response.end(readFileSync(`${COPIES}/${path}`)) : response.writeHead(429).end(),
      );
    const get = async () => {
      await app.select('Kit').selectOption('Get a kit…');
      await app.button(`Get ${name}`).click();
    };
    await app.open();
    await app.load(BEAT);
    const builtIn = await app.wav();
    await get();
    await expect(page.getByText('is limiting downloads. Trying again')).toBeVisible({ timeout: 100_000 });
    await app.button(`Cancel ${name}`).click();
    await expect(app.button(`Resume ${name}`)).toBeVisible();
    await page.reload();
    allowed = Infinity;
    const before = asked().length;
    await get();
    await expect(app.select('Kick').locator(':checked')).toContainText(/kick|kdrum/i, { timeout: 200_000 });
    // Up to three were on their way at the cancel.
    expect(asked().length - before).toBeLessThanOrEqual(paths.length - 27);

    allowed = 0;
    await page.reload();
    await expect(app.select('Kit').locator(':checked')).toHaveText(name);
    const { samples } = await app.wav();
    expect([rmsOf(samples) > 0.005, rmsOf(samples) === rmsOf(builtIn.samples), allowed]).toEqual([
      true,
      false,
      0,
    ]);
  });
}
