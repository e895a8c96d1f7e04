/** Runs a step so that its result knows how its rows and fields came from the input's. */
import { packageHash } from '../store/identity.js';
import type { ColumnData } from '../table/column-data.js';
import { type Derivations, type Traced, withDerivations } from '../table/lineage/derivation.js';
import { withoutSources } from '../table/lineage/source-lines.js';
import { ownMap } from '../table/row-maps/take.js';
import type { TracedResource, TraceNode } from '../table/lineage/trace.js';
import type { Package } from '../table/package.js';
import type { Column, Resource } from '../table/resource.js';

type Inputs = Map<Traced, Pick<TraceNode, 'resource' | 'field'>>;

/**
 * Derivations know columns and rows by identity. So a copied field, which shares its cells with
 * another, gets an object of its own here, and so do the rows of each table.
 */
function withOwnIdentities(resource: Resource, inputs: Inputs): Resource {
  const { name, rowCount } = resource;
  const claim = (data: ColumnData, field: string): ColumnData => {
    const own = inputs.has(data) ? data.alias() : data;
    inputs.set(own, { resource: name, field });
    return own;
  };
  const columns = resource.columns.map((column): Column => {
    const data = claim(column.data, column.field.name);
    const source = column.source && claim(column.source, column.field.name);
    return data === column.data && source === column.source ? column : { ...column, data, source };
  });
  let rowOrigins = resource.rowOrigins ?? withoutSources(rowCount);
  if (inputs.has(rowOrigins)) rowOrigins = { ...rowOrigins };
  inputs.set(rowOrigins, { resource: name });
  const isSame =
    rowOrigins === resource.rowOrigins && columns.every((each, i) => each === resource.columns[i]);
  return isSame ? resource : { ...resource, columns, rowOrigins };
}

/** Keeps those of a step's derivations that lead to its result. */
class TraceBuilder {
  readonly nodes: TraceNode[] = [];
  private readonly places = new Map<Traced, number>();

  constructor(
    private readonly inputs: Inputs,
    private readonly derivations: Derivations,
  ) {}

  trace({ name, columns, rowCount, rowOrigins }: Resource): TracedResource {
    // If it is unknown how every column was made, the rows may have moved too, so their origins are
    // not used.
    const isShown = columns.length === 0 || columns.some(({ data }) => this.isKnown(data));
    const origins = isShown && rowOrigins?.rowCount === rowCount ? rowOrigins : undefined;
    const rows = this.add(origins);
    const fields = columns
      .filter(({ data, field }) => !this.movesWithRows(data, origins, field.name))
      .map(({ data, field }) => [field.name, this.add(data)] as const);
    return { name, rows, fields };
  }

  private isKnown(traced: Traced): boolean {
    return this.inputs.has(traced) || this.derivations.get(traced) !== undefined;
  }

  private movesWithRows(
    cells: Traced | undefined,
    rows: Traced | undefined,
    name: string,
  ): boolean {
    if (cells === undefined || rows === undefined) return false;
    const [field, table] = [this.inputs.get(cells), this.inputs.get(rows)];
    if (field ?? table) return field?.field === name && field.resource === table?.resource;
    const [a, b] = [this.derivations.get(cells), this.derivations.get(rows)];
    if (a === undefined || a.way !== b?.way || a.parts.length !== b.parts.length) return false;
    if (!['taken', 'stacked', 'interleaved'].includes(a.way)) return false;
    return (
      a.rows === b.rows && a.parts.every((part, i) => this.movesWithRows(part, b.parts[i], name))
    );
  }

  private add(traced: Traced | undefined): number {
    if (traced === undefined) return this.nodes.push({ way: 'unknown', rowCount: 0 }) - 1;
    const place = this.places.get(traced) ?? this.nodes.push(this.nodeOf(traced)) - 1;
    this.places.set(traced, place);
    return place;
  }

  private nodeOf(traced: Traced): TraceNode {
    const { rowCount } = traced;
    const input = this.inputs.get(traced);
    if (input !== undefined) return { way: 'input', rowCount, ...input };
    const derivation = this.derivations.get(traced);
    if (derivation === undefined) return { way: 'unknown', rowCount };
    const parts = derivation.parts.map((part) => this.add(part));
    return { ...derivation, rowCount, parts, rows: derivation.rows && ownMap(derivation.rows) };
  }
}

/**
 * @param isStored Whether a result is an earlier checkpoint, which has a trace of its own.
 */
export function runTraced(
  input: Package,
  run: (pkg: Package) => Promise<Package>,
  isStored: (result: Package) => boolean,
): Promise<Package> {
  const inputs: Inputs = new Map();
  const resources = input.resources.map((resource) => withOwnIdentities(resource, inputs));
  return withDerivations(async (derivations) => {
    const result = await run({ ...input, resources, trace: undefined });
    if (isStored(result)) return result;
    const builder = new TraceBuilder(inputs, derivations);
    const { nodes } = builder;
    const traced = result.resources.map((resource) => builder.trace(resource));
    const originals = new Map(resources.map((resource, i) => [resource, input.resources[i]]));
    const checked = result.resources.map((resource, i) => {
      const isShown = nodes[traced[i].rows].way !== 'unknown';
      return (
        originals.get(resource) ?? (isShown ? resource : { ...resource, rowOrigins: undefined })
      );
    });
    const trace = { input: packageHash(input), nodes, resources: traced };
    return { ...result, resources: checked, trace };
  });
}
