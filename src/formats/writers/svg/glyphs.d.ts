/** Made by `scripts/glyphs.js`. Sizes are in thousandths of an em, and y runs down. */
declare module 'virtual:music-glyphs' {
  const glyphs: Record<
    string,
    { width: number; left: number; right: number; top: number; bottom: number; path: string }
  >;
  export default glyphs;
}
