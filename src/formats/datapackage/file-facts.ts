export const DESCRIPTOR = 'datapackage.json';

/** The names by which a descriptor is found in a folder or a zip. The first one there is used. */
export const DESCRIPTOR_NAMES = [DESCRIPTOR, 'datapackage.yaml', 'datapackage.yml'];

/** The property that keeps a field's type where Table Schema v1 lacks it. */
export const OWN_TYPE = 'dfs:type';

/** The property that keeps the constraints which Table Schema v1 lacks for a field's type. */
export const OWN_CONSTRAINTS = 'dfs:constraints';

/** Descriptor properties that tell of a package's files. A load drops them and a dump makes them anew. */
export const PACKAGE_FACTS = ['count_of_rows', 'bytes', 'hash', '$schema', 'profile'];

export const RESOURCE_FACTS = [
  ...PACKAGE_FACTS,
  ...['path', 'data', 'url', 'scheme', 'compression', 'format'],
  ...['mediatype', 'encoding', 'dialect', 'rows', 'fields', 'innerpath'],
];
