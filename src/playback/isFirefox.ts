/** For those of its faults that no feature gives away. */
export function isFirefox(): boolean {
  return navigator.userAgent.includes('Firefox/');
}
