import { Duration } from '../../values/duration.js';
import type { TypeRules } from './rules.js';

export const durationType: TypeRules = {
  options: ['format'],
  caster: () => (text) => (Duration.parse(text) ? text : Duration.parseElapsed(text)?.toString()),
  noun: () => 'a duration such as P1DT2H30M or 26:30:00',
  hint: (text) =>
    /^-?\d+:\d\d$/.test(text)
      ? 'It could be hours or minutes. Write all three parts, H:MM:SS, with find_replace'
      : undefined,
};
