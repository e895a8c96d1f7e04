import { accessSync, constants, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { asDfsError, DfsError, quote } from '../base/errors.js';
import { namesIn } from '../base/files.js';
import { suggest } from '../base/suggest.js';
import { fileStamp } from './file-print.js';
import { HEAD, readHead } from './head.js';
import { damagedManifest, MANIFEST, readCheckpoint } from './manifest.js';
import { checkName, checkpointNumber, publishNamed } from './named.js';
import { filesOf } from './package-files.js';
import { claim, discard, stage } from './stage.js';
import { type Checkpoint, EMPTY_STATE, type Link, type State } from './state.js';

/** Its columns were written or checked by this process, so the next step need not hash them. */
let lastSaved: Checkpoint | undefined;

/** The checkpoints of a folder. */
export class Store {
  readonly root: string;
  /** Where the auto-numbered checkpoints are: the root, or a running script's own folder. */
  readonly chain: string;

  constructor(root = process.env.DFS_CHECKPOINTS || '.dfs-checkpoints', chain = root) {
    this.root = resolve(root);
    this.chain = resolve(chain);
  }

  /** Makes the root if need be, and keeps it out of git. */
  create(): string {
    if (namesIn(this.root).length > 0) return this.root;
    try {
      mkdirSync(this.root, { recursive: true });
      writeFileSync(join(this.root, '.gitignore'), '*\n');
      return this.root;
    } catch (error) {
      throw this.unwritable(error);
    }
  }

  /** Returns the root, or throws if files cannot be written there. */
  writableRoot(): string {
    accessSync(this.create(), constants.W_OK);
    return this.root;
  }

  /** The auto-numbered checkpoints, oldest first. */
  numbered(): string[] {
    const names = namesIn(this.chain).filter((name) => /^__(?:0|[1-9]\d{0,14})$/.test(name));
    const numbers = Float64Array.from(names, (name) => Number(name.slice(2))).sort();
    return Array.from(numbers, (number) => `__${number}`);
  }

  named(): string[] {
    const isNamed = (name: string): boolean =>
      !name.startsWith('.') &&
      checkpointNumber(name) === undefined &&
      existsSync(join(this.root, name, MANIFEST));
    return namesIn(this.root).filter(isNamed).sort();
  }

  /** @param name A number, with or without its `__`, or a name. */
  folderOf(name: string): string {
    const number = checkpointNumber(name);
    if (number !== undefined) return join(this.chain, `__${number}`);
    checkName(name);
    return join(this.root, name);
  }

  find(name: string): Checkpoint | undefined {
    const folder = this.folderOf(name);
    const checkpoint = readCheckpoint(folder, lastSaved);
    if (checkpoint === undefined && existsSync(folder)) throw this.foreign(folder);
    return checkpoint;
  }

  open(name: string): Checkpoint {
    const checkpoint = this.find(name);
    if (checkpoint !== undefined) return checkpoint;
    const isNumber = checkpointNumber(name) !== undefined;
    const hint = isNumber
      ? 'dfs history lists the steps and their checkpoints.'
      : suggest(name, this.named(), 'named checkpoints');
    throw new DfsError('unknown-checkpoint', `there is no checkpoint ${quote(name)}`, { hint });
  }

  /** The checkpoint that a link points at, if it is still there. */
  follow(link: Link): Checkpoint | undefined {
    const checkpoint = this.find(link.name);
    return checkpoint?.id === link.id ? checkpoint : undefined;
  }

  /** @param before An auto-numbered checkpoint. It and those after it are left out. */
  private newestName(before?: string): string | undefined {
    const names = this.numbered();
    return (before === undefined ? names : names.slice(0, names.indexOf(before))).at(-1);
  }

  newest(before?: string): Checkpoint | undefined {
    const name = this.newestName(before);
    return name === undefined ? undefined : this.open(name);
  }

  /** The state that the next step loads, or would load if `before` had not been saved. */
  current(before?: string): State {
    const newest = this.newest(before);
    const head = newest && readHead(this.chain, newest);
    if (head === undefined) return newest ?? EMPTY_STATE;
    return head.current === null ? EMPTY_STATE : this.open(head.current.name);
  }

  /** Changes whenever `current` may give another state, and costs no read of a manifest. */
  positionStamp(before?: string): string {
    const manifest = join(this.chain, this.newestName(before) ?? '', MANIFEST);
    return [manifest, join(this.chain, HEAD)].map(fileStamp).join(' ');
  }

  /** Saves under the next free number, counting from `first`. */
  saveNext(state: State, first = 1): Checkpoint {
    const saved = this.save(this.chain, state, (staged) => {
      const newest = checkpointNumber(this.numbered().at(-1) ?? '');
      for (let number = newest === undefined ? first : newest + 1; ; number++) {
        if (claim(staged, this.folderOf(String(number)))) return this.folderOf(String(number));
      }
    });
    return this.adopt(saved);
  }

  /** Removes the other auto-numbered checkpoints. If none is spared, `saved` becomes number 1. */
  keepOnly(saved: Checkpoint, spared?: Link): Checkpoint {
    const names = this.numbered();
    const old = names.slice(0, names.indexOf(saved.name)).filter((name) => name !== spared?.name);
    for (const name of old) discard(this.folderOf(name));
    const folder = this.folderOf('1');
    if (old.length === 0 || spared !== undefined || !claim(saved.folder, folder)) return saved;
    return this.adopt({ ...saved, folder, name: basename(folder) });
  }

  clear(): void {
    for (const name of this.numbered()) discard(this.folderOf(name));
  }

  saveNamed(name: string, state: State): Checkpoint {
    checkName(name);
    return this.save(this.root, state, (staged) => {
      publishNamed(staged, this.folderOf(name));
      return this.folderOf(name);
    });
  }

  private save(parent: string, state: State, publish: (staged: string) => string): Checkpoint {
    if (parent === this.root) this.create();
    try {
      return stage(parent, state, publish);
    } catch (error) {
      throw error instanceof DfsError ? error : this.unwritable(error);
    }
  }

  private adopt(checkpoint: Checkpoint): Checkpoint {
    for (const file of filesOf(checkpoint.pkg)) file.useCopyAt(join(checkpoint.folder, file.name));
    return (lastSaved = checkpoint);
  }

  private unwritable(cause: unknown): DfsError {
    const reason = asDfsError(cause).message.replace(/^.*: /, '');
    const hint =
      'Set DFS_CHECKPOINTS to another folder, free space with dfs gc, or add --dump=null.';
    return new DfsError('io-error', `cannot save a checkpoint in ${this.root}: ${reason}`, {
      hint,
      cause,
    });
  }

  private foreign(folder: string): DfsError {
    const error = damagedManifest(folder, 'no such file');
    if (existsSync(join(folder, 'datapackage.json'))) {
      error.hint = `It is a data package, as dataflows-shell saves them. Use --load=${folder}`;
    }
    return error;
  }
}
