import ipaddr from 'ipaddr.js';

const PRIVATE_SUFFIX = /\.(localhost|local|internal|lan|home|corp|home\.arpa|test|invalid)$/;

/** Whether a payer anywhere could safely open a link to this URL. */
export function isPublicHttps(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'https:') return false;
  const host = hostname.replace(/^\[|\]$|\.$/g, '');
  if (ipaddr.isValid(host)) return ipaddr.process(host).range() === 'unicast';
  return host.includes('.') && !PRIVATE_SUFFIX.test(host);
}
