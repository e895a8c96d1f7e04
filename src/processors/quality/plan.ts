/** Which checks run, in what order and with what options. */
import { checkedAt, quote, UsageError } from '../../base/errors.js';
import type { Properties } from '../../base/objects.js';
import { suggest } from '../../base/suggest.js';
import { usersCode } from '../../engine/call-function.js';
import { choice, fieldList } from '../../params/types.js';
import { OPT_IN_CHECKS, STANDARD_CHECKS } from './checks/index.js';
import {
  type Check,
  CHECK_TYPES,
  type CustomCheck,
  type Planned,
  SEVERITIES,
} from './interface.js';
import type { CheckRequest, Requests } from './requests.js';

/** Hyphens and underscores are the same, as they are in options. */
function knownCode(name: string, codes: readonly string[]): string {
  const code = [name, name.replaceAll('_', '-')].find((each) => codes.includes(each));
  if (code !== undefined) return code;
  const hint = suggest(name, [...new Set(codes)], 'checks');
  throw new UsageError('unknown-check', `there is no check ${quote(name)}`, { hint });
}

/** A custom check takes the place of a built-in one of its code, unless it names another place. */
function withCustom(checks: readonly Check[], custom: CustomCheck): Check[] {
  const old = checks.findLast(({ code }) => code === custom.code);
  const check: Check = {
    ...custom,
    type: custom.type ?? old?.type ?? 'custom',
    context: custom.context ?? old?.context ?? 'body',
  };
  if (old === undefined || isCustom(old)) return [...checks, check];
  return checks
    .with(checks.indexOf(old), check)
    .filter((each) => each.code !== old.code || each === check);
}

function isCustom(check: Check): boolean {
  return !STANDARD_CHECKS.includes(check) && !OPT_IN_CHECKS.includes(check);
}

/** Moves a check to the place that it asks for. */
function withPlace(checks: readonly Check[], check: Check): readonly Check[] {
  const { before, after } = check;
  if (before !== undefined && after !== undefined) {
    throw new UsageError('bad-check', `${check.code}: give "before" or "after", not both`);
  }
  const others = checks.filter((each) => each !== check);
  const codes = others.map(({ code }) => code);
  if (before !== undefined)
    return others.toSpliced(codes.indexOf(knownCode(before, codes)), 0, check);
  if (after === undefined) return checks;
  return others.toSpliced(codes.lastIndexOf(knownCode(after, codes)) + 1, 0, check);
}

async function configure(check: Check, request: CheckRequest | undefined): Promise<Planned> {
  const short =
    request?.argument === undefined ? {} : { [check.argument ?? 'field']: request.argument };
  const {
    field,
    column,
    fields: list,
    severity,
    ...rest
  }: Properties = { ...request?.options, ...short };
  const named = list ?? field ?? column;
  const given = named === undefined ? rest : { ...rest, fields: await fieldList.check(named) };
  const options: unknown = check.configure
    ? await usersCode(() => check.configure?.(given))
    : given;
  const { fields } = (options ?? {}) as Properties;
  if (named !== undefined && !isCustom(check) && check.configure === undefined) {
    throw new UsageError('bad-argument', 'this check takes no field');
  }
  return {
    check,
    options,
    fields: Array.isArray(fields) ? fields.map(String) : [],
    severity: severity === undefined ? undefined : await choice(SEVERITIES).check(severity),
    isAskedFor: request !== undefined && OPT_IN_CHECKS.includes(check),
  };
}

/** @param skipped Codes, or types of check. */
export async function planChecks(
  { requests, custom }: Requests,
  skipped: readonly string[],
): Promise<Planned[]> {
  const all = custom.reduce(withCustom, [...STANDARD_CHECKS, ...OPT_IN_CHECKS]);
  const ordered = all.filter(isCustom).reduce(withPlace, all);
  const codes = ordered.map(({ code }) => code);
  const off = new Set(skipped.map((name) => knownCode(name, [...codes, ...CHECK_TYPES])));
  const asked = requests.map((request) => ({ ...request, code: knownCode(request.code, codes) }));
  const plan: Planned[] = [];
  for (const check of ordered.filter(({ code, type }) => !off.has(code) && !off.has(type))) {
    const own = asked.filter(({ code }) => code === check.code);
    for (const request of own.length > 0 || OPT_IN_CHECKS.includes(check) ? own : [undefined]) {
      plan.push(await checkedAt(check.code, () => configure(check, request)));
    }
  }
  return plan;
}
