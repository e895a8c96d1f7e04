/** Which proxy a URL is reached through. The variables and their rules are those of curl. */
import { BlockList, isIP } from 'node:net';
import { DfsError } from '../../base/errors.js';

export interface Proxy {
  readonly url: URL;
  /** The variable that names it. Messages show this, because the URL may hold a password. */
  readonly variable: string;
}

/** `HTTP_PROXY` is left out, because a web server sets it from a header of its visitor's request. */
const HTTP_VARIABLES = ['http_proxy', 'all_proxy', 'ALL_PROXY'];
const HTTPS_VARIABLES = ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY'];

export function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, '$1');
}

/** `network` is one address, or a range such as `10.0.0.0/8`. */
function isInNetwork(address: string, network: string): boolean {
  const [family, allBits] =
    isIP(address) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, first = '', bits = allBits] = /^([^/]+)(?:\/(\d+))?$/.exec(network) ?? [];
  if (isIP(first) !== isIP(address) || Number(bits) > allBits) return false;
  const list = new BlockList();
  list.addSubnet(first, Number(bits), family);
  return list.check(address, family);
}

function isExempt(url: URL, exemptions: string): boolean {
  const host = withoutBrackets(url.hostname).replace(/\.$/, '');
  return exemptions
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === '*') return true;
      if (isIP(host) !== 0) return isInNetwork(host, withoutBrackets(entry));
      return `.${host}`.endsWith(`.${entry.replace(/^\.|\.$/g, '')}`);
    });
}

export function proxyFor(url: URL, variables: NodeJS.ProcessEnv): Proxy | undefined {
  const names = url.protocol === 'https:' ? HTTPS_VARIABLES : HTTP_VARIABLES;
  const variable = names.find((name) => variables[name]);
  if (variable === undefined || isExempt(url, variables.no_proxy || variables.NO_PROXY || ''))
    return undefined;
  const value = variables[variable] as string;
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address))
    return { url: new URL(address), variable };
  throw new DfsError('download-failed', `${variable} is not the URL of an http or https proxy`, {
    hint: `To reach this server without a proxy, set no_proxy=${url.hostname}`,
  });
}
