import type { Key } from 'node:readline';

export interface Keystroke {
  /** The character itself, or a name such as `up`, `space`, `ctrl-c` or `shift-tab`. */
  readonly name: string;
  /** What the key types, if anything. */
  readonly text?: string;
}

/** The keystrokes in one of readline's `keypress` events. */
export function keystrokesOf({ sequence = '', name = '', ctrl, meta, shift }: Key): Keystroke[] {
  if (/^\P{Cc}$/u.test(sequence))
    return [{ name: sequence === ' ' ? 'space' : sequence, text: sequence }];
  // A character that quickly follows Esc arrives with it, as if Alt had been held.
  if (meta && /^.\P{Cc}$/su.test(sequence))
    return [{ name: 'escape' }, ...keystrokesOf({ sequence: sequence.slice(1) })];
  if (name === 'return') return [{ name: 'enter' }];
  return [{ name: `${ctrl ? 'ctrl-' : ''}${shift && name === 'tab' ? 'shift-' : ''}${name}` }];
}
