/**
 * Takes over the terminal, and gives it back however the process ends. Node's readline decodes the
 * keys, and the rest is a few escape codes, which leaves nothing for a library of widgets to do.
 */
import { openSync } from 'node:fs';
import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { isatty, ReadStream } from 'node:tty';
import { exitStatus } from '../base/exit-status.js';
import { writeAll } from '../base/files.js';
import { type Keystroke, keystrokesOf } from './keystroke.js';
import { screenOf } from './screen.js';

/** The second screen, without a cursor, where a line that is too long does not run on. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[m\x1b[?7h\x1b[?25h\x1b[?1049l';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** How long Esc waits for the rest of an arrow's code. readline's own half second feels stuck. */
const ESCAPE_MILLISECONDS = 60;

/** Stdin may be the pipe from the step before. The keys then come from the terminal itself. */
function openKeyboard(): ReadStream | undefined {
  if (isatty(0)) return process.stdin;
  try {
    return new ReadStream(openSync('/dev/tty', 'r'));
  } catch {
    return undefined;
  }
}

type Listener = readonly [
  source: NodeJS.EventEmitter,
  event: string,
  Parameters<NodeJS.EventEmitter['on']>[1],
];

export class FullScreen {
  readonly hasColor = screenOf(process.stdout).color;
  private shown: readonly string[] = [];
  private readonly pressed: Keystroke[] = [];
  private listeners: Listener[] = [];
  private wake = (): void => undefined;

  private constructor(private readonly keyboard: ReadStream) {}

  /** Returns undefined if there is no terminal that can do it. Nothing changes until `open`. */
  static find(): FullScreen | undefined {
    const keyboard = isatty(1) && process.env.TERM !== 'dumb' ? openKeyboard() : undefined;
    return keyboard && new FullScreen(keyboard);
  }

  get size(): { readonly width: number; readonly height: number } {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  open(): void {
    const { keyboard } = this;
    const timing = { escapeCodeTimeout: ESCAPE_MILLISECONDS };
    emitKeypressEvents(keyboard, timing as unknown as Interface);
    keyboard.setRawMode(true);
    this.listeners = [
      [keyboard, 'keypress', (_text, key: Key) => this.hear(key)],
      [keyboard, 'end', () => this.endBy('SIGHUP')],
      [keyboard, 'error', () => this.endBy('SIGHUP')],
      [process.stdout, 'resize', () => this.repaint()],
      [process, 'SIGTSTP', () => this.suspend(process.pid)],
      [process, 'uncaughtExceptionMonitor', () => this.close()],
      [process, 'exit', () => this.close()],
      ...ENDING_SIGNALS.map((signal): Listener => [process, signal, () => this.endBy(signal)]),
    ];
    for (const [source, event, listener] of this.listeners) source.on(event, listener);
    keyboard.resume();
    this.write(ENTER);
    this.repaint();
  }

  close(): void {
    if (this.listeners.length === 0) return;
    const listeners = this.listeners.splice(0);
    this.write(LEAVE);
    this.keyboard.pause().setRawMode(false);
    for (const [source, event, listener] of listeners) source.off(event, listener);
  }

  /** Writes the lines that differ from those on the screen. */
  show(lines: readonly string[]): void {
    const changes = lines.map((line, i) =>
      line === this.shown[i] ? '' : `\x1b[${i + 1};1H\x1b[2K${line}`,
    );
    this.shown = lines;
    this.write(changes.join(''));
  }

  /**
   * The keys that have been pressed. There are none if the screen only needs drawing again.
   * @param isBusy Whether the caller has other work, and so cannot wait for a key.
   */
  async keys(isBusy: boolean): Promise<Keystroke[]> {
    if (!isBusy && this.pressed.length === 0 && this.shown.length > 0)
      await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise(setImmediate);
    return this.pressed.splice(0);
  }

  /** Makes the next `show` write every line. */
  repaint(): void {
    this.shown = [];
    this.wake();
  }

  /** Ends the process, as Ctrl-C does at any other command. */
  interrupt(): void {
    this.endBy('SIGINT');
  }

  /**
   * Stops until the user's shell lets the process go on.
   * @param target By default the whole job, as Ctrl-Z does, so that a REPL around it stops too.
   */
  suspend(target = 0): void {
    this.close();
    process.kill(target, 'SIGTSTP');
    this.open();
    // A stopped process is not told that the window has another size.
    process.kill(process.pid, 'SIGWINCH');
  }

  private hear(key: Key): void {
    this.pressed.push(...keystrokesOf(key));
    this.wake();
  }

  private endBy(signal: NodeJS.Signals): void {
    this.close();
    process.exit(exitStatus(null, signal));
  }

  private write(text: string): void {
    try {
      writeAll(1, text);
    } catch {
      // The terminal has gone, and the hang-up that ends the process is on its way.
    }
  }
}
