/** What each key does. The list that `?` shows comes from the same table. */
import type { Keystroke } from '../../terminal/keystroke.js';
import type { Explorer, Question, TextPage } from './explorer.js';

/** What a key asks of the terminal, and not of the table. */
export type KeyRequest = 'quit' | 'interrupt' | 'suspend' | 'repaint';

type Action = (explorer: Explorer) => unknown;

interface KeyGroup {
  readonly label: string;
  readonly help: string;
  /** By the names of their keys, with a space between them. */
  readonly actions: Readonly<Record<string, Action>>;
}

function moveRows(explorer: Explorer, rows: number): void {
  const { row, lost } = explorer.spot;
  // If the cursor's row was lost, the first key only brings the cursor back, without moving it.
  explorer.toRow(lost === undefined ? row + rows : row);
}

function moveColumns(explorer: Explorer, columns: number): void {
  explorer.toColumn(explorer.spot.column + columns);
}

/** In the record view the fields run downwards, so the two directions are swapped. */
const down =
  (by: number): Action =>
  (explorer) =>
    (explorer.showsRecord ? moveColumns : moveRows)(explorer, by);
const right =
  (by: number): Action =>
  (explorer) =>
    (explorer.showsRecord ? moveRows : moveColumns)(explorer, by);
const turn =
  (pages: number): Action =>
  (explorer) =>
    explorer.showsRecord
      ? moveColumns(explorer, pages * explorer.pageSize)
      : explorer.turnPages(pages);
const ask =
  (kind: Question['kind'], typed = ''): Action =>
  (explorer) =>
    (explorer.question = { kind, typed });

const GROUPS: readonly KeyGroup[] = [
  {
    label: 'arrows, h j k l',
    help: 'move',
    actions: { 'down j': down(1), 'up k': down(-1), 'right l': right(1), 'left h': right(-1) },
  },
  {
    label: 'PgDn PgUp',
    help: 'a page down or up; Space goes down too',
    actions: { 'pagedown space ctrl-f': turn(1), 'pageup ctrl-b': turn(-1) },
  },
  {
    label: 'g G',
    help: 'the first or the last row',
    actions: {
      'g ctrl-home': (explorer) => explorer.toRow(0),
      'G ctrl-end': (explorer) => explorer.toRow(Infinity),
    },
  },
  {
    label: 'Home End',
    help: 'the first or the last field',
    actions: {
      'home ^ 0': (explorer) => explorer.toColumn(0),
      'end $': (explorer) => explorer.toColumn(Infinity),
    },
  },
  { label: ':', help: 'go to a row by number, or a field by name', actions: { ':': ask('go') } },
  { label: '/', help: 'search all fields, in capitals or not', actions: { '/': ask('search') } },
  {
    label: 'n N',
    help: 'the next or the previous match',
    actions: { n: (explorer) => explorer.find(1), N: (explorer) => explorer.find(-1) },
  },
  {
    label: 'Enter',
    help: 'the row as a record, one field on each line, and back',
    actions: { enter: (explorer) => (explorer.showsRecord = !explorer.showsRecord) },
  },
  { label: 'v', help: 'the whole cell', actions: { v: (explorer) => explorer.showWholeCell() } },
  {
    label: '[ ]',
    help: 'the step before or after, staying on the same row',
    actions: {
      '[': (explorer) => explorer.stepTo('before'),
      ']': (explorer) => explorer.stepTo('after'),
    },
  },
  {
    label: 'b',
    help: 'blame: where the cell came from, and what changed it',
    actions: { b: (explorer) => explorer.blame() },
  },
  {
    label: 'Tab Shift-Tab',
    help: 'the next or the previous table',
    actions: {
      tab: (explorer) => explorer.switchTable(1),
      'shift-tab': (explorer) => explorer.switchTable(-1),
    },
  },
  { label: 'Esc', help: 'close a record or a page, or stop a search', actions: { escape: close } },
  { label: '?', help: 'this list', actions: { '?': showKeys } },
];

const LEGEND = [
  ['q', 'go back to the table; from there, quit'],
  ['', ''],
  ['value*', 'the step in the title changed this cell'],
  ['value+', 'the step in the title added this cell'],
  ['·', 'a null; one with a marker shows the marker, dimmed'],
];

function showKeys(explorer: Explorer): void {
  const entries = [...GROUPS.map(({ label, help }) => [label, help]), ...LEGEND];
  const lines = entries.map(([label, help]) => `${label.padEnd(16)} ${help}`.trimEnd());
  explorer.page = { title: 'Keys', lines, top: 0 };
}

function close(explorer: Explorer): void {
  if (explorer.showsRecord) explorer.showsRecord = false;
  else explorer.sought = undefined;
}

const ACTIONS = new Map(
  GROUPS.flatMap(({ actions }) => Object.entries(actions)).flatMap(([names, action]) =>
    names.split(' ').map((name) => [name, action] as const),
  ),
);

function typeInto(explorer: Explorer, question: Question, { name, text }: Keystroke): void {
  const { kind, typed } = question;
  if (text !== undefined) question.typed += text;
  else if (name === 'ctrl-u') question.typed = '';
  else if (name === 'backspace' && typed !== '') question.typed = typed.replace(/.$/su, '');
  else if (['enter', 'escape', 'backspace', 'ctrl-c'].includes(name)) explorer.question = undefined;
  if (name !== 'enter') return;
  if (kind === 'search') explorer.find(1, typed);
  else if (typed.trim() !== '') explorer.goTo(typed);
}

function pressOnPage(explorer: Explorer, page: TextPage, name: string): void {
  const isOneOf = (names: string): boolean => names.split(' ').includes(name);
  if (isOneOf('down j')) page.top++;
  else if (isOneOf('up k')) page.top--;
  else if (isOneOf('pagedown space ctrl-f')) page.top += explorer.pageSize;
  else if (isOneOf('pageup ctrl-b')) page.top -= explorer.pageSize;
  else if (isOneOf('home g')) page.top = 0;
  else if (isOneOf('end G')) page.top = Infinity;
  else if (isOneOf('q escape enter b v ?')) explorer.page = undefined;
}

/** Does what a key asks, or returns it if only the terminal can. */
export function press(explorer: Explorer, key: Keystroke): KeyRequest | undefined {
  const { name } = key;
  if (name === 'ctrl-z') return 'suspend';
  if (name === 'ctrl-l') return 'repaint';
  explorer.message = undefined;
  if (explorer.search !== undefined) {
    explorer.search = undefined;
    explorer.message = 'The search was stopped';
    if (name === 'escape' || name === 'ctrl-c') return undefined;
  }
  if (explorer.question !== undefined) typeInto(explorer, explorer.question, key);
  else if (name === 'ctrl-c') return 'interrupt';
  else if (explorer.page !== undefined) pressOnPage(explorer, explorer.page, name);
  else if (name === 'q' && explorer.showsRecord) explorer.showsRecord = false;
  else if (name === 'q') return 'quit';
  else if (/^[1-9]$/.test(name)) ask('go', name)(explorer);
  else ACTIONS.get(name)?.(explorer);
  return undefined;
}
