import { extensionOf } from '../../formats/fileName';
import { requireFileSize } from '../../formats/fileSize';
import { audioFormatOf } from '../../formats/importers/audio/audioFormat';
import { midiImporter } from '../../formats/importers/midiImporter';
import type { AnyReadOptions } from '../../formats/importers/options';
import { isKitFile, SOUND_FILE } from '../../formats/kits/kitFileNames';
import { messageOf, UserError } from '../../music/model/UserError';
import { useImport } from '../../store/fileJobs';
import { dismiss, notify, sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useSaving } from '../../store/storage/autosave';
import { sayMended } from '../../store/storage/checking';
import { openStoringSamples } from '../../store/storage/projectFiles';
import { openAsNew } from '../../store/storage/projects';
import { keepSounds } from '../../store/storage/samples';
import { setView } from '../../store/view';
import { inWorker } from '../worker/formatJobs';
import type { Refusal, Source } from '../worker/formatWorker';

const MAP_EXTENSIONS = ['.drm', '.stickwork-map'];
/** A larger project file is read a sample at a time. */
const LARGE_PROJECT_BYTES = 8 * 2 ** 20;

export function closeImport(): void {
  useImport.setState({ options: {}, busy: false }, true);
}

/** The first good reading opens as a new project. Later ones replace it, unless it has been edited since. */
async function readAgain(options: AnyReadOptions): Promise<void> {
  const { source } = useImport.getState();
  if (!source) return;
  useImport.setState({ options, busy: true });
  const { ownMaps } = useSettings.getState();
  const answer = await inWorker((jobs) => jobs.read(source, { ...options, ownMaps })).catch(
    (error: unknown): Refusal => ({
      refusal: messageOf(error),
    }),
  );
  const {
    source: latest,
    options: latestOptions,
    madeId,
    earlierId,
    choices: lastChoices,
    reading: last,
  } = useImport.getState();
  if (latest !== source || latestOptions !== options) return;
  if ('refusal' in answer) {
    const { refusal, format, controls, choices, offers } = answer;
    return useImport.setState({
      busy: false,
      refusal,
      format,
      controls,
      offers,
      choices: { ...lastChoices, ...choices },
      asking: !!choices,
    });
  }

  const reading = answer.value;
  if (reading.sounds) keepSounds(reading.sounds);
  const openId = useSaving.getState().id;
  const rereading = madeId === openId;
  if (rereading && currentProject() === last?.project) edit(() => reading.project);
  else {
    useImport.setState({ earlierId: rereading ? earlierId : openId, madeId: openAsNew(reading.project) });
    if (rereading)
      notify({
        topic: 'action',
        kind: 'info',
        message: 'This reading is a new project. The one that you edited is under Projects.',
      });
  }
  const { format, controls, choices, offers } = reading;
  useImport.setState({
    busy: false,
    reading,
    refusal: undefined,
    asking: false,
    format,
    controls,
    choices,
    offers,
  });
  if (format !== 'project') return;
  closeImport();
  if (reading.warnings.length > 0) sayMended(reading.warnings.join(' '));
  else sayDone(`Opened “${reading.project.name}”.`);
}

/** Reads the source in hand again, with some options changed. */
export function changeOptions(changes: AnyReadOptions): void {
  void readAgain({ ...useImport.getState().options, ...changes });
}

export function openSource(source: Source, options: AnyReadOptions = {}): Promise<void> {
  dismiss('action');
  setView({ dialog: undefined });
  useImport.setState({ source, options, busy: true }, true);
  return readAgain(options);
}

export async function openFile(file: File): Promise<void> {
  if (extensionOf(file.name) === '.zip') {
    const { addGrooves, isZipOfGrooves } = await import('../grooveLibrary/adding');
    if (await isZipOfGrooves(file)) return addGrooves([{ file, path: file.name }]);
  }
  if (isKitFile(file.name)) return (await import('../sounds/openKit')).openKitFiles([file]);
  if (MAP_EXTENSIONS.includes(extensionOf(file.name)))
    return void (await (await import('../maps')).openMapFile(file));
  const head = new Uint8Array(
    await file
      .slice(0, 16)
      .arrayBuffer()
      .catch(() => new ArrayBuffer()),
  );
  if (SOUND_FILE.test(file.name) || audioFormatOf(head))
    return (await import('../backing/openBacking')).openRecording(file);
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    if (extensionOf(file.name) === '.stickwork-backup')
      return await (await import('../backups')).restoreFrom(file);
    requireFileSize(file.name, file.size);
    if (extensionOf(file.name) === '.stickwork' && file.size > LARGE_PROJECT_BYTES)
      return await openStoringSamples(file, async (rest) =>
        openSource({ name: file.name, bytes: new Uint8Array(await rest.arrayBuffer()) }),
      );
    bytes = new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    throw new UserError(`“${file.name}” was not opened. ${messageOf(error)}`);
  }
  const asDrums = (): Promise<void> => openSource({ name: file.name, bytes });
  const isMidi = midiImporter.extensions.includes(extensionOf(file.name));
  // A file that cannot be read goes on to the importer, which says why.
  const band = isMidi && (await inWorker((jobs) => jobs.isBand(bytes)).catch(() => undefined));
  if (band && 'value' in band && band.value)
    await (await import('../backing/openBacking')).openBandAsSong(file.name, bytes, asDrums);
  else await asDrums();
}

/** Closes the import when its project is left. Gives the function that stops watching. */
export function watchForLeaving(): () => void {
  return useSaving.subscribe(({ id }, before) => {
    const { madeId, busy } = useImport.getState();
    if (id !== before.id && madeId === before.id && !busy) closeImport();
  });
}
