import { expect, test } from 'vitest';
import { urlProblem, isPublicIp, NOT_PUBLIC } from './url-rule.ts';

test('only globally routed addresses are public, however they are written', () => {
  const v4 = [
    '127.0.0.1',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '198.18.0.1',
    '224.0.0.1',
    '255.255.255.255',
  ];
  const v6 = [
    '::',
    '::1',
    '::7f00:1',
    '::ffff:10.0.0.1',
    'fe80::1',
    'fec0::1',
    'fd00::1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    'ff02::1',
  ];
  expect([...v4, ...v6, 'nonsense'].filter(isPublicIp)).toEqual([]);
  expect(['93.184.215.14', '2606:2800:21f::1'].every(isPublicIp)).toBe(true);
});

test('an address must be public https, unless the operator allows others', () => {
  const hosts = [
    'localhost',
    'app.localhost.',
    'intranet',
    'db.internal',
    '2130706433',
    '0x7f.1',
    '[::ffff:127.0.0.1]',
    '[fec0::1]',
  ];
  for (const url of ['http://example.org', ...hosts.map((host) => `https://${host}/hook`)])
    expect([urlProblem(url, false), urlProblem(url, true)], url).toEqual([NOT_PUBLIC, undefined]);
  expect(urlProblem('https://example.org:8443/hook', false)).toBeUndefined();
  expect(urlProblem('https://ann:secret@example.org', true)).toMatch(/password/);
});
