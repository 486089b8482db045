// Writes the list of files, with sizes and checksums, that "Get a kit" downloads.
// Usage: node scripts/listKitPacks.js AVL_CLONE MULDJORD_CLONE
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

const LIST = new URL('../src/actions/sounds/kitPackFiles.json', import.meta.url);

/** Of each folder, every so many recordings, counted from the hardest. The drums that come in pairs have one left out. */
const MULDJORD_STRIDES = {
  KdrumL: 1,
  Snare1: 2,
  HihatClosed: 1,
  HihatOpen: 2,
  Tom1: 2,
  Tom2: 2,
  Tom3: 2,
  Tom4: 3,
  RideL: 3,
  RideLBell: 2,
  CrashL: 3,
  CrashR: 4,
  China: 4,
};

function thinned(paths) {
  const hardestFirst = paths.toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return Object.entries(MULDJORD_STRIDES).flatMap(([folder, stride]) =>
    hardestFirst.filter((path) => path.includes(`/${folder}/`)).filter((_, index) => index % stride === 0),
  );
}

function listed(clone, commit, sfz, choose = (paths) => paths) {
  const read = (path) =>
    execFileSync('git', ['-C', clone, 'show', `${commit}:${path}`], { maxBuffer: 2 ** 26 });
  const samples = [...new Set(`${read(sfz)}`.match(/(?<=sample=).*\.flac/g))];
  const files = [sfz, ...choose(samples)].map((path) => {
    const bytes = read(path);
    return [path, `${bytes.length} ${createHash('sha256').update(bytes).digest('hex')}`];
  });
  return { commit, files: Object.fromEntries(files) };
}

const [avl, muldjord] = process.argv.slice(2);
const old = JSON.parse(readFileSync(LIST, 'utf8'));
const packs = {
  blackPearl: listed(avl, old.blackPearl.commit, 'Black_Pearl_5pc.sfz'),
  redZeppelin: listed(avl, old.redZeppelin.commit, 'Red_Zeppelin_5pc.sfz'),
  muldjord: listed(muldjord, old.muldjord.commit, 'MuldjordKit 20201018.sfz', thinned),
};
writeFileSync(LIST, `${JSON.stringify(packs, undefined, 2)}\n`);
