/** Joins the explorer to a terminal: keys go in, and drawings come out. */
import type { FullScreen } from '../../terminal/full-screen.js';
import { measureAnyText } from '../../terminal/width.js';
import { Brush } from './brush.js';
import type { Explorer } from './explorer.js';
import { press } from './keys.js';
import { Painter } from './painter.js';

/** Reading and searching stop after so many milliseconds, to show what there is and hear keys. */
const TURN = 40;

/** Returns when the user quits, with the terminal as it was. */
export async function runExplorer(explorer: Explorer, screen: FullScreen): Promise<void> {
  const painter = new Painter(explorer, new Brush(await measureAnyText(), screen.hasColor));
  const searchUntil = (end: number): void => {
    while (explorer.search !== undefined && performance.now() < end) explorer.continueSearch();
  };
  screen.open();
  try {
    for (;;) {
      searchUntil(performance.now() + TURN);
      const end = performance.now() + TURN;
      // One column is read in any case, so that a slow machine gets to the end too.
      let reads = 0;
      screen.show(painter.draw(screen.size, () => reads++ === 0 || performance.now() < end));
      const isBusy = painter.isUnfinished || explorer.search !== undefined;
      // All the keys that have come are dealt with first, so a key held down never builds a queue.
      for (const key of await screen.keys(isBusy)) {
        const request = press(explorer, key);
        if (request === 'quit') return;
        if (request !== undefined) screen[request]();
        searchUntil(performance.now() + TURN);
      }
    }
  } finally {
    screen.close();
  }
}
