/** A hint about a failed cast names options of `set_type`, which `load` takes in another way. */
import { shellQuote } from '../../../base/words.js';
import type { Checked, Faults } from '../../../schema/violation.js';

const OPTION = /--(\w+)/;

function reworded(faults: Faults): Faults {
  const explain: Faults['explain'] = (row) => {
    const violation = faults.explain(row);
    const { code, hint = '' } = violation;
    // A hint that sends the user to another step names that step's own options.
    const property = hint.includes('round_fields') ? undefined : OPTION.exec(hint)?.[1];
    if (code !== 'type' || property === undefined) return violation;
    const override = JSON.stringify({ [faults.fields[0]]: { [property]: '...' } });
    const how = `With load, give a field's properties as --override_fields=${shellQuote(override)}`;
    return { ...violation, hint: `${hint}\n${how}` };
  };
  return { fields: faults.fields, rows: faults.rows, explain };
}

export function withHintsForLoad(checked: Checked): Checked {
  return { ...checked, faults: checked.faults.map(reworded) };
}
