// What is known of the Groove MIDI Dataset. None of its music is here.

export const DATASET = {
  name: 'Groove MIDI Dataset',
  page: 'https://magenta.tensorflow.org/datasets/groove',
  maker: 'Google Magenta',
  licence: 'CC BY 4.0',
  /** Its drummers played a Roland TD-11. */
  mapId: 'roland-td',
};

/** A take's path says all that the dataset's `info.csv` does. */
const TAKE_PATH =
  /(?:^|\/)(drummer(\d+)\/(?:session\d+|eval_session)\/\d+)_([a-z]+)-?([a-z\d-]*)_\d+_(beat|fill)_\d+-\d+\.midi?$/;

/** Its styles that the library spells otherwise. */
const SPELLINGS = new Map(
  Object.entries({
    afrocuban: 'Afro-Cuban',
    hiphop: 'hip-hop',
    middleeastern: 'Middle Eastern',
    neworleans: 'New Orleans',
    halftime: 'half-time',
    mediumfast: 'medium fast',
    purdieshuffle: 'Purdie shuffle',
    sambareggae: 'samba-reggae',
    secondline: 'second line',
  }),
);

export interface DatasetTake {
  /** Such as `drummer1/session2/151`. */
  id: string;
  drummer: number;
  genre: string;
  /** Such as "Purdie shuffle". Empty where it has only a genre. */
  style: string;
  isFill: boolean;
}

export function datasetTake(path: string): DatasetTake | undefined {
  const [, id, drummer, main = '', more = '', type] = TAKE_PATH.exec(path) ?? [];
  if (!id) return undefined;
  const words = [main, ...more.split('-')]
    .filter((word) => word && !/^groove\d+$/.test(word))
    .map((word) => SPELLINGS.get(word) ?? word);
  // The library has a genre for Brazil.
  const [genre = '', ...style] = words.slice(Number(words[1] === 'brazilian'));
  return { id, drummer: Number(drummer), genre, style: style.join(' '), isFill: type === 'fill' };
}

/** Whether most of these MIDI files are the dataset's. */
export function isDataset(paths: string[]): boolean {
  return 2 * paths.filter(datasetTake).length > paths.length;
}
