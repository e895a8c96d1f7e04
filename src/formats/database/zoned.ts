import { everyText } from '../../table/cells/every-text.js';
import type { Column } from '../../table/resource.js';

const ZONE = /(?:Z|:\d\d(?:\.\d+)?[+-][\d:]+)$/;

/** Whether the datetimes are instants. A column that is mixed is neither that nor local. */
export function isAllZoned({ data }: Column): boolean {
  return data.nullCount < data.rowCount && everyText(data, (text) => ZONE.test(text));
}
