/** Carries out the specs of `--fields`. */
import { asDfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { FieldSpec } from '../../params/field-spec.js';
import { fillGaps, readGapped, slotFiller } from '../../ops/fill.js';
import { retypeField } from '../../ops/retype.js';
import { deriveColumns } from '../../ops/rows.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { constantColumn } from '../../table/column-writer.js';
import { noData, type Package } from '../../table/package.js';
import {
  type Column,
  findColumn,
  putColumns,
  type Resource,
  unknownField,
  withColumns,
} from '../../table/resource.js';
import {
  fieldTemplates,
  type Gapped,
  keepTemplates,
  templateProperty,
} from '../../table/templates.js';

type Addition = Extract<FieldSpec, { action: 'add' }>;

export interface FieldsSetting extends Pick<Host, 'note'> {
  /** After a row function, a value only fills the cells that the function left empty. */
  readonly isDefault: boolean;
}

function gappedValue({ type, value = '' }: Addition, resource: Resource): Gapped {
  const isJson =
    ['object', 'array', 'geojson'].includes(type) && !/\{[^\s{}"][^{}"]*\}/.test(value);
  return isJson ? { literals: [value], slots: [] } : readGapped(value, resource);
}

/** The value's text in each row, but for the cells of `kept` that hold something. */
function filledColumn(resource: Resource, spec: Addition, kept: Column | undefined): Column {
  const gapped = gappedValue(spec, resource);
  const slotsOf = slotFiller(gapped, resource);
  const template =
    spec.type === 'string' ? templateProperty(gapped, ...fieldTemplates(kept?.field)) : {};
  const old = kept && new ColumnReader(kept);
  return deriveColumns(
    resource,
    [{ name: spec.name, type: 'string', ...template }],
    (row, [writer]) => {
      const text = old && !old.isNull(row) ? old.text(row) : fillGaps(gapped, slotsOf(row));
      writer.push(text === '' ? null : text);
    },
  )[0];
}

function add(resource: Resource, spec: Addition, setting: FieldsSetting): Resource {
  const { name, type, value } = spec;
  const old = findColumn(resource, name);
  if (value === undefined && old === undefined) {
    const data = constantColumn(null, resource.rowCount, resource.columns.length);
    return putColumns(resource, [{ field: { name, type }, data }]);
  }
  if (value === undefined) return retype(resource, spec);
  if (old !== undefined && !setting.isDefault)
    setting.note(`replaced the values of ${quote(name)} in ${resource.name}`);
  return retype(
    putColumns(resource, [filledColumn(resource, spec, setting.isDefault ? old : undefined)]),
    spec,
  );
}

function retype(resource: Resource, { name, type }: Pick<Addition, 'name' | 'type'>): Resource {
  return findColumn(resource, name)?.field.type === type
    ? resource
    : retypeField(resource, name, { type });
}

/** A value that names fields goes to the resources that have them. */
function addToAll(
  resources: readonly Resource[],
  spec: Addition,
  setting: FieldsSetting,
): Resource[] {
  const errors = resources.map((resource) => {
    try {
      gappedValue(spec, resource);
      return undefined;
    } catch (error) {
      return asDfsError(error);
    }
  });
  if (errors.every((error) => error !== undefined)) throw errors[errors.length - 1];
  return resources.map((resource, i) => (errors[i] ? resource : add(resource, spec, setting)));
}

function apply(
  resources: readonly Resource[],
  spec: FieldSpec,
  setting: FieldsSetting,
): Resource[] {
  if (spec.action === 'add') return addToAll(resources, spec, setting);
  if (!resources.some((resource) => findColumn(resource, spec.name)))
    throw unknownField(spec.name, ...resources);
  return resources.map((resource) => {
    const column = findColumn(resource, spec.name);
    if (column === undefined) return resource;
    if (spec.action === 'retype') return retype(resource, spec);
    return withColumns(
      resource,
      resource.columns.filter((each) => each !== column),
    );
  });
}

export function applyFieldSpecs(
  pkg: Package,
  specs: readonly FieldSpec[],
  setting: FieldsSetting,
): Package {
  try {
    if (pkg.resources.length === 0) throw noData();
    return specs.reduce(
      (last, spec) =>
        keepTemplates(last, { ...last, resources: apply(last.resources, spec, setting) }),
      pkg,
    );
  } catch (error) {
    throw asDfsError(error).at('--fields');
  }
}
