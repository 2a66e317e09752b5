import ipaddr from 'ipaddr.js';
import { isPublicHttps } from '../../platform/public-url.ts';

export const NOT_PUBLIC =
  'Use a public https address. Whoever runs Pledgeline for you can allow private ones.';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

export function isPublicIp(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed instanceof ipaddr.IPv4 || parsed.match(GLOBAL_IPV6));
}

/**
 * Returns why the URL is not allowed, as far as that is known without DNS. `publicLookup` checks the host's IP
 * addresses at each connection.
 */
export function urlProblem(url: string, allowsPrivate: boolean): string | undefined {
  const { username, password, hostname } = new URL(url);
  if (username || password) return 'Leave out the user name and password. Each delivery is signed instead.';
  if (allowsPrivate) return undefined;
  const host = hostname.replace(/^\[|\]$/g, '');
  return isPublicHttps(url) && (!ipaddr.isValid(host) || isPublicIp(host)) ? undefined : NOT_PUBLIC;
}
