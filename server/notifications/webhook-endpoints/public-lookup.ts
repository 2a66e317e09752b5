import { Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { SECOND_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { isPublicIp } from './url-rule.ts';

/**
 * A DNS lookup that fails unless every IP address of the host is public. The socket connects to the very IP addresses
 * that were checked, so the host cannot resolve differently between the check and the connection. It queries DNS
 * directly, because the system's lookup shares a few threads with the calls to the gateway.
 */
export function publicLookup(resolver = new Resolver({ timeout: 2 * SECOND_MS, tries: 2 })): LookupFunction {
  return (hostname, { all }, callback) => {
    void Promise.allSettled([resolver.resolve4(hostname), resolver.resolve6(hostname)]).then((answers) => {
      const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
      const [first] = addresses;
      if (!first) callback(new AppError('invalid', 'The name was not found.'), []);
      else if (!addresses.every(isPublicIp))
        callback(new AppError('invalid', 'The name leads to a private address.'), []);
      else if (all)
        callback(
          null,
          addresses.map((address) => ({ address, family: isIP(address) })),
        );
      else callback(null, first, isIP(first));
    });
  };
}
