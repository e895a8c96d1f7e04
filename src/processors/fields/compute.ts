import { defineProcessor } from '../../engine/processor.js';
import { computedColumn } from '../../ops/compute.js';
import { assignments } from '../../params/assignments.js';
import { required } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { putColumns } from '../../table/resource.js';

export default defineProcessor({
  name: 'compute',
  kind: 'transform',
  summary: 'Add or change fields with expressions.',
  synonyms: ['mutate', 'assign', 'derive', 'calculate', 'formula', 'expression', 'put', 'eval'],
  details:
    'An expression is Python in which a field is a bare name, or is in braces: {Depth (m)}. ' +
    'A null makes arithmetic, functions and methods null, and a comparison false. "depth is None" ' +
    'tests for one.\n\n' +
    'A new field goes last and takes the type of its values. A field that exists is changed in ' +
    'its place. Each expression can read the fields that earlier ones have set.',
  params: {
    assignments: required(assignments, "The fields to set, each as 'roi = gross / budget'."),
    resources: allResources,
  },
  positional: ['assignments'],
  rest: 'assignments',
  examples: [
    {
      about: 'Add two fields',
      given: { films: 'site,gross,budget\nnorth,30,20\nsouth,,10\n' },
      command: "compute 'roi = gross / budget' 'label = site.upper()'",
      gives: 'site,gross,budget,roi,label\nnorth,30,20,1.5,NORTH\nsouth,,10,,SOUTH\n',
    },
    {
      about: 'Change a field whose name has spaces',
      given: { casts: 'Depth (m)\n12.46\n' },
      command: "compute '{Depth (m)} = round({Depth (m)}, 1)'",
      gives: 'Depth (m)\n12.5\n',
    },
  ],
  run: (pkg, args, context) =>
    mapResources(pkg, args.resources, (resource) =>
      args.assignments.reduce((table, { name, expression }) => {
        const bound = expression.asValue(table);
        if (!bound.pure) context.inputs.markUncacheable();
        return putColumns(table, [computedColumn(table, name, bound, context)]);
      }, resource),
    ),
});
