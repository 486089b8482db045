// The kits that can be downloaded from their makers. `scripts/listKitPacks.js` lists their files.
import lists from './kitPackFiles.json';
import { PACK_KIT_PREFIX } from '../../music/model/sounds';
import type { RemotePack } from '../../store/downloads';

export interface KitPack extends RemotePack {
  /** A sentence on what of the makers' kit is not downloaded. */
  leftOut?: string;
}

interface Listing {
  commit: string;
  /** The size and the SHA-256 of each path. */
  files: Record<string, string>;
}

function fromGitHub(
  repository: string,
  { commit, files: listed }: Listing,
): Pick<RemotePack, 'base' | 'files' | 'bytes' | 'address' | 'byHand'> {
  const files = Object.entries(listed).map(([path, facts]) => {
    const [size, sha256 = ''] = facts.split(' ');
    return { path, size: Number(size), sha256 };
  });
  return {
    base: `https://raw.githubusercontent.com/${repository}/${commit}/`,
    files,
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    address: `https://github.com/${repository}/archive/${commit}.zip`,
    byHand: 'Then choose that zip with “Open a kit file”.',
  };
}

const AVL = {
  licence: 'CC BY-SA 3.0',
  credit: 'AVL Drumkits by Glen MacArthur. Music that you make with it may be licensed freely.',
};

/** Projects and links hold these ids, so they never change. */
export const KIT_PACKS: KitPack[] = [
  {
    id: `${PACK_KIT_PREFIX}black-pearl`,
    name: 'AVL Black Pearl',
    about: 'A five-piece Pearl kit with a 22-inch kick, in five layers.',
    ...AVL,
    ...fromGitHub('studiorack/avl-drumkits', lists.blackPearl),
  },
  {
    id: `${PACK_KIT_PREFIX}red-zeppelin`,
    name: 'AVL Red Zeppelin',
    about: 'A five-piece Ludwig kit with a 26-inch kick, in five layers.',
    ...AVL,
    ...fromGitHub('studiorack/avl-drumkits', lists.redZeppelin),
  },
  {
    id: `${PACK_KIT_PREFIX}muldjord`,
    name: 'MuldjordKit',
    about: 'A rock and metal kit in stereo, with many layers and alternate strokes.',
    licence: 'CC BY 4.0',
    credit:
      'By Lars Muldjord, in the FreePats version. Put this in your album credits: “Drum samples provided by DrumGizmo.org.”',
    leftOut: 'The download leaves out the second kick, snare and ride, and some alternate strokes.',
    ...fromGitHub('freepats/muldjordkit', lists.muldjord),
  },
];
