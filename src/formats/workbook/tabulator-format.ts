/**
 * BCO-DMO's pipelines were written for the text that Python's tabulator makes of a formatted cell.
 * It is plainer than what the spreadsheet shows, and their patterns and date formats expect it.
 */
import { SHORT_DATE } from './built-in-formats.js';
import type { NumberFormat } from './number-format.js';

const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

/** A number keeps its places and its percent sign, but no separators, currency or brackets. */
function bareNumberCode(code: string, value: number): string {
  const sections = code.replace(LITERALS, '').split(';');
  const section = (value < 0 && sections.at(1)) || sections[0];
  if (/e[+-]/i.test(section)) return code;
  // tabulator would round a fraction such as 1 1/2 to a whole number.
  if (section.includes('/') || !/[0#?]/.test(section)) return 'General';
  const places = /\.([0#?]+)/.exec(section)?.[1].replaceAll('?', '0');
  return `0${places === undefined ? '' : `.${places}`}${section.includes('%') ? '%' : ''}`;
}

/** Hours run to 23 even beside AM and PM, as in `13:05 PM`. */
function clockCode(code: string, serial: number): string {
  const isAfterNoon = Math.round((serial % 1) * 86_400) % 86_400 >= 43_200;
  return code.replace(/am\/pm|a\/p/i, isAfterNoon ? '"PM"' : '"AM"');
}

/** The format that makes a spreadsheet show `value` as tabulator writes it under `code`. */
export function tabulatorCode(code: string, value: number, { kind }: NumberFormat): string {
  if (code === SHORT_DATE) return 'mm-dd-yy';
  if (kind === 'time' || kind === 'datetime') return clockCode(code, value);
  return kind === 'fixed' || kind === 'other' ? bareNumberCode(code, value) : code;
}
