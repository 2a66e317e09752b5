import { expect, test } from 'vitest';
import { readPastedPeople } from './pasted-people.ts';

test.each([
  [' Ann@Example.org; ', null],
  ['Ann Sample <ann@example.org>,', 'Ann Sample'],
  ['"Sample, Ann" <ann@example.org>', 'Sample, Ann'],
  ['"ann@example.org" <ann@example.org>', null],
  ['Ann Sample, ann@example.org', 'Ann Sample'],
  ['\uFEFFAnn,Sample,ann@example.org\r\n,,\r\n', 'Ann Sample'],
  ['ann@example.org\tAnn\tO’Neill', 'Ann O’Neill'],
  ['ann@example.org\nAnn ANN@example.org\nann@example.org', 'Ann'],
])('%j is read as one person', (pasted, name) => {
  expect(readPastedPeople(pasted)).toEqual({ people: [{ email: 'ann@example.org', name }] });
});

test('bad lines are named by their place in what was pasted', () => {
  expect(readPastedPeople('ann@example.org\n\nBo Sample\ncy@example.org, di@example.org')).toEqual({
    problem:
      'Line 3 has no valid e-mail address: “Bo Sample”\nLine 4 has more than one address: “cy@example.org, di@example.org”',
  });
  expect(readPastedPeople('x\n'.repeat(12))).toEqual({
    problem: expect.stringMatching(/Line 10 .*\nAnd 2 more\.$/),
  });
});
