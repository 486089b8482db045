/** A project file carries its kit, a third larger. */
export const MAX_KIT_MEGABYTES = 300;
/** Of a gzipped archive, which has to be unpacked whole. A zip or a folder may be any size. */
export const MAX_ARCHIVE_MEGABYTES = 2000;
/** Decoded, half an hour of stereo takes 700 MB. */
export const MAX_KIT_MINUTES = 30;
export const MAX_KIT_SAMPLES = 4000;
export const MAX_KIT_SAMPLE_SECONDS = 60;
export const MAX_KIT_SAMPLE_MEGABYTES = 100;
/** Of a drumkit.xml, or an SFZ with all that it includes. */
export const MAX_KIT_TEXT_MEGABYTES = 8;
export const MEGABYTE = 2 ** 20;
