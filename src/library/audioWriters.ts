// WAV and MP3, rendered by the page's own sound code on a Web Audio package for Node.
import type { ProjectWriteOptions } from '../formats/writers/projectWriters';
import type { Writer, Written } from '../formats/writers/types';
import {
  audioContents,
  type AudioContents,
  type AudioWriteOptions,
} from '../formats/writers/wav/audioContents';
import { encodeWav } from '../formats/writers/wav/encodeWav';
import { kitIdsOf, type Sounds } from '../music/model/sounds';
import type { Project } from '../music/model/types';
import type { SoundLoaders } from '../playback/audio/SoundBank';
import { compressorLagSeconds, installWebAudio } from './nodeWebAudio';

type Options = AudioWriteOptions & ProjectWriteOptions;

const OPTIONS: (keyof Options)[] = ['scope', 'fill', 'countInBars', 'click', 'rate', 'dry', 'sounds'];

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
  const [{ planRender, shifted }, { render }] = await Promise.all([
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
  const strikes = plan.strikes.map((strike) => shifted(strike, dry ? 0 : -compressorLagSeconds(rate)));
  const channels = await render(
    { ...plan, strikes },
    { reverb: !dry, dynamics: !dry },
    { signal: new AbortController().signal, onProgress: () => undefined },
  );
  const lacksKit = kitIdsOf(project).some((id) => !sounds?.kits.some((kit) => kit.id === id));
  return {
    bytes: await encode(channels, contents),
    summary: [`${(plan.frames / rate).toFixed(1)} s of audio${loop ? ', as a seamless loop' : ''}.`],
    warnings: [
      ...warnings,
      ...(lacksKit ? ['A kit of your own did not come with the project, so the acoustic one plays.'] : []),
      ...(source.backing ? ['It holds the drums alone. The page can mix the backing tracks in.'] : []),
    ],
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
