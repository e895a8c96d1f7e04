/** An expression on a table's fields, such as `gross / budget`, as steps see it. */
import type { Resource } from '../table/resource.js';
import type { BoundExpression, BoundValue } from './bound-expression.js';

/** Only a table shows which names are fields, so the text is parsed and checked when it is bound. */
export interface FieldExpression {
  readonly source: string;
  asCondition(resource: Resource): BoundExpression<boolean>;
  asValue(resource: Resource): BoundValue;
}

/** It is async because Python's parser is loaded only when a step needs it. */
export async function fieldExpression(source: string): Promise<FieldExpression> {
  const { bindCondition, bindValue } = await import('./python/fields/bind.js');
  return {
    source,
    asCondition: (resource) => bindCondition(source, resource),
    asValue: (resource) => bindValue(source, resource),
  };
}
