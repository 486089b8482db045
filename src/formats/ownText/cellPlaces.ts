import { cleanText } from '../scanning/cleanText';
import { TextError } from '../scanning/TextError';
import { parseNotation, type PlacedRow } from './parse';

/**
 * Where each step of each row is written, for marking the sounding cell. A step of a snippet lies in the snippet's own line.
 * Empty for a text with a mistake, and for one whose tabs or odd characters put its offsets in doubt.
 */
export function cellPlaces(text: string): PlacedRow[] {
  const cleaned = cleanText(text);
  try {
    return cleaned.length === text.length ? parseNotation(cleaned, {}, true).rows : [];
  } catch (error) {
    if (error instanceof TextError) return [];
    throw error;
  }
}
