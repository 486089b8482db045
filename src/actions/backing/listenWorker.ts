import { listen, type Heard } from '../../listening/listen';

export type ListenReply = { share: number } | { heard: Heard };

addEventListener('message', ({ data }: MessageEvent<{ samples: Float32Array; sampleRate: number }>) => {
  const reply = (message: ListenReply): void => postMessage(message);
  reply({ heard: listen(data.samples, data.sampleRate, (share) => reply({ share })) });
});
