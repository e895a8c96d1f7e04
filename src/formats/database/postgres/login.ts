/** libpq's `channel_binding=require` and `require_auth`, which the driver does not enforce. */
import type { Client } from 'pg';
import { DfsError } from '../../../base/errors.js';
import { badSetting, chosen } from '../tls.js';
import type { PostgresSettings } from './settings.js';

const SCRAM = 'scram-sha-256';
const METHODS = ['password', 'md5', SCRAM, 'gss', 'sspi', 'oauth', 'none'];

export interface LoginRules {
  readonly binding: 'disable' | 'prefer' | 'require';
  readonly methods: readonly string[];
}

/** `require_auth` lists the methods that are allowed, or with `!` those that are not. */
function allowedMethods(list: string | undefined): string[] {
  const items = list?.split(',') ?? [];
  const named = items.map((item) => chosen('login method', item.replace(/^!/, ''), METHODS));
  if (items.every((item) => item.startsWith('!'))) {
    return METHODS.filter((method) => !named.includes(method));
  }
  if (items.some((item) => item.startsWith('!'))) {
    throw badSetting('require_auth cannot mix methods with and without "!"');
  }
  return named;
}

export function loginRules(settings: PostgresSettings): LoginRules {
  const binding = settings.get('channel_binding') ?? 'prefer';
  return {
    binding: chosen('channel_binding', binding, ['disable', 'prefer', 'require']),
    methods: allowedMethods(settings.get('require_auth')),
  };
}

function objection(rules: LoginRules, method: string, isBound: boolean): string | undefined {
  if (rules.binding === 'require' && !isBound) {
    return 'channel_binding is required, but the server does not offer it';
  }
  if (rules.methods.includes(method)) return undefined;
  return `require_auth does not allow the server's login method, which is "${method}"`;
}

/** Connects, and hangs up before any password is sent if the server's login breaks the rules. */
export async function logIn(client: Client, rules: LoginRules): Promise<void> {
  const { connection } = client;
  let refusal: DfsError | undefined;
  // The server has proved nothing until its last SCRAM message, whose signature the driver checks.
  let [finished, isBindingOffered] = ['none', false];
  const check = (method: string, isBound: boolean): void => {
    const reason = objection(rules, method, isBound);
    if (reason === undefined) return;
    const hint = 'Channel binding needs TLS and a scram-sha-256 password.';
    refusal ??= new DfsError('no-connection', reason, rules.binding === 'require' ? { hint } : {});
    connection.stream.destroy();
  };
  const checkFinished = (): void => check(finished, finished === SCRAM && isBindingOffered);
  const listeners = {
    authenticationCleartextPassword: () => check((finished = 'password'), false),
    authenticationMD5Password: () => check((finished = 'md5'), false),
    authenticationSASL({ mechanisms }: { mechanisms: string[] }) {
      isBindingOffered = Boolean(client.ssl) && mechanisms.includes('SCRAM-SHA-256-PLUS');
      check(SCRAM, isBindingOffered);
    },
    authenticationSASLFinal: () => (finished = SCRAM),
  };
  // These run before the driver's own listeners, which it adds on connecting.
  for (const [event, listener] of Object.entries(listeners)) connection.on(event, listener);
  await client.connect().then(checkFinished, (error: unknown) => Promise.reject(refusal ?? error));
  if (refusal !== undefined) throw refusal;
}
