/** An xlsx file is a zip of parts, which find one another through links and not by their paths. */
import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Zip } from '../sources/zip.js';
import { openText } from '../text/decode.js';
import { piecesOf } from '../text/pieces.js';
import { parseXml, type XmlHandler } from '../xml/parser.js';

/** Paths of parts are the same whatever their case and their percent escapes. */
function keyOf(path: string): string {
  return unescape(path).toLowerCase();
}

export class WorkbookParts {
  private readonly names: ReadonlyMap<string, string>;

  constructor(
    private readonly zip: Zip,
    private readonly host: Host,
  ) {
    this.names = new Map(zip.paths.map((name) => [keyOf(name), name]));
  }

  /** Gives a function, because a sheet is read twice. */
  async open(path: string | undefined): Promise<() => Iterable<string>> {
    const name = this.names.get(keyOf(path ?? ''));
    if (name === undefined)
      throw new DfsError('bad-workbook', `the workbook is damaged: ${path ?? 'a part'} is missing`);
    const file = await openText(await this.zip.extract(name, this.host), {}, this.host);
    return () => piecesOf(file, this.zip.source.label, this.host);
  }

  async parse(path: string | undefined, handler: XmlHandler): Promise<void> {
    parseXml((await this.open(path))(), handler);
  }

  /** The parts that the one at `path` refers to, by `#` and the id of each link, and by its kind. */
  async links(path: string): Promise<Map<string, string>> {
    const folder = path === '' ? '.' : posix.dirname(path);
    const links = new Map<string, string>();
    await this.parse(posix.join(folder, '_rels', `${posix.basename(path)}.rels`), {
      open(_, { Id, Type = '', Target, TargetMode }) {
        if (Id === undefined || Target === undefined || TargetMode === 'External') return;
        const target = posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1);
        links.set(`#${Id}`, target).set(posix.basename(Type), target);
      },
    });
    return links;
  }

  /** The path of the part that all others hang from. Undefined if the zip is no Office document. */
  async mainPart(): Promise<string | undefined> {
    const links = this.names.has('_rels/.rels') ? await this.links('') : undefined;
    const usual = ['xl/workbook.xml', 'xl/workbook.bin'].find((path) => this.names.has(path));
    return links?.get('officeDocument') ?? usual;
  }
}
