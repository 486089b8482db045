export const SOUND_FILE = /\.(wav|wave|mp3|flac|ogg|oga|opus|aiff?|aifc|m4a)$/i;
export const KIT_ARCHIVE = /\.(h2drumkit|zip|tar|tgz|tar\.gz)$/i;
const KIT_DESCRIPTION = /\.sfz$|^drumkit\.xml$/i;

/** Whether a file of this name is a sampled kit, or describes one. */
export function isKitFile(name: string): boolean {
  return KIT_ARCHIVE.test(name) || KIT_DESCRIPTION.test(name);
}
