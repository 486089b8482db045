// WAV and MP3, rendered by the page's own sound code on a Web Audio package for Node.
import { lacksSounds, type ProjectWriteOptions } from '../formats/writers/projectWriters';
import type { Writer, Written } from '../formats/writers/types';
import {
  audioContents,
  type AudioContents,
  type AudioWriteOptions,
} from '../formats/writers/wav/audioContents';
import { encodeWav } from '../formats/writers/wav/encodeWav';
import type { Sounds } from '../music/model/sounds';
import type { Project } from '../music/model/types';
import { messageOf } from '../music/model/UserError';
import type { SoundLoaders } from '../playback/audio/SoundBank';
import { StickworkError } from './StickworkError';

type Options = AudioWriteOptions & ProjectWriteOptions;

/** A variable, so that bundlers leave the import alone. */
const WEB_AUDIO = { name: 'node-web-audio-api', range: '1.0' };
const OFFLINE_CLASSES = /^(OfflineAudioContext|AudioBuffer|PeriodicWave|\w+Node)$/;
const OPTIONS: (keyof Options)[] = ['scope', 'fill', 'countInBars', 'click', 'rate', 'dry', 'sounds'];

/**
 * Works round the two ways in which the package's contexts differ from a browser's. Their `suspend` races with the render, and
 * the sound code finds none on this function's prototype, so it renders in pieces as it does in Firefox.
 */
function adapted(Context: typeof OfflineAudioContext): unknown {
  return function (...settings: ConstructorParameters<typeof Context>) {
    const context = new Context(...settings);
    const createSource = context.createBufferSource.bind(context);
    context.createBufferSource = () => {
      const source = createSource();
      const stop = source.stop.bind(source);
      // A second `stop` throws. It would only end a choked sound sooner, which its envelope has silenced anyway.
      source.stop = (seconds) => {
        stop(seconds);
        source.stop = () => undefined;
      };
      return source;
    };
    return context;
  };
}

/** The sound code names Web Audio's classes as globals, as a browser has them. */
async function installWebAudio(): Promise<void> {
  const missing = (reason: string): StickworkError => new StickworkError('MISSING_PACKAGE', reason);
  if (!globalThis.process?.getBuiltinModule) throw missing('The library writes audio only in Node.');
  const { name, range } = WEB_AUDIO;
  const classes: Pick<typeof globalThis, 'OfflineAudioContext'> = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ name
  ).catch((error: NodeJS.ErrnoException) => {
    throw missing(
      error.code === 'ERR_MODULE_NOT_FOUND'
        ? `Writing audio needs one more package. Install it beside Stickwork with "npm install ${name}@${range}", adding -g if Stickwork was installed with that.`
        : `The package ${name} could not be loaded (${messageOf(error).split('\n')[0]}). On Linux it needs the ALSA library, libasound2.`,
    );
  });
  for (const [key, value] of Object.entries({
    ...classes,
    OfflineAudioContext: adapted(classes.OfflineAudioContext),
  }))
    if (OFFLINE_CLASSES.test(key) && !(key in globalThis)) Reflect.set(globalThis, key, value);
}

function loadersFor(sounds: Sounds | undefined): SoundLoaders {
  const { readFile } = process.getBuiltinModule('node:fs/promises');
  // From the bundle. It is put together here so that a bundler does not take it for an asset.
  const site = ['..', 'dist', ''].join('/');
  return {
    loadBuiltIn: async (path) => new Uint8Array(await readFile(new URL(site + path, import.meta.url))).buffer,
    loadKit: async (id) => sounds?.kits.find((kit) => kit.id === id),
    async loadSample(id) {
      const bytes = sounds?.samples.get(id);
      if (!bytes) throw new Error('its sample did not come with the project');
      return new Uint8Array(bytes);
    },
  };
}

async function writeAudio(
  source: Project,
  options: Options,
  encode: (channels: Float32Array[], contents: AudioContents) => Promise<Written['bytes']>,
): Promise<Written> {
  const { rate = 44_100, fill = false, dry, sounds } = options;
  await installWebAudio();
  const [{ planRender }, { render }] = await Promise.all([
    import('../playback/audio/planRender'),
    import('../playback/audio/render'),
  ]);
  const contents = audioContents(source, options);
  const { project, timeline, loop, warnings } = contents;
  const plan = await planRender(
    project,
    timeline,
    { sampleRate: rate, loop: loop !== undefined, fill },
    loadersFor(sounds),
  );
  const channels = await render(
    plan,
    { reverb: !dry, dynamics: !dry },
    { signal: new AbortController().signal, onProgress: () => undefined },
  );
  const lacksKit = lacksSounds(project, sounds)
    ? ['A kit of your own did not come with the project, so the acoustic one plays.']
    : [];
  return {
    bytes: await encode(channels, contents),
    summary: [`${(plan.frames / rate).toFixed(1)} s of audio${loop ? ', as a seamless loop' : ''}.`],
    warnings: [...warnings, ...lacksKit],
  };
}

export const AUDIO_WRITERS: Writer<Options>[] = [
  {
    extensions: ['.wav'],
    options: [...OPTIONS, 'bits', 'tail'],
    write: (project, options) =>
      writeAudio(project, options, async (channels, { loop }) =>
        encodeWav(channels, options.rate ?? 44_100, options.bits ?? 16, loop),
      ),
  },
  {
    extensions: ['.mp3'],
    options: OPTIONS,
    write: (project, options) =>
      writeAudio(project, { ...options, tail: true }, async (channels, { bpm }) =>
        (await import('../formats/writers/wav/encodeMp3')).encodeMp3(channels, options.rate ?? 44_100, {
          title: project.name,
          bpm,
        }),
      ),
  },
];
