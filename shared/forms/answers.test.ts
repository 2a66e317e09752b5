import { expect, test } from 'vitest';
import { EMPTY_ADDRESS, submissionProblems } from './answers.ts';

const payer = { name: 'Ann Sample', email: 'ann@example.org', phone: '' };
const problem = (block, value) =>
  submissionProblems(
    [{ id: 'q', required: true, min: null, max: null, options: ['A', 'B'], ...block }],
    payer,
    { q: value },
  )['answers.q'];

test.each([
  [{ type: 'text' }, 'Zoë', '  '],
  [{ type: 'text' }, 'x'.repeat(500), 'x'.repeat(501)],
  [{ type: 'text' }, 'one', ['two', 'three']],
  [{ type: 'email' }, "o'neil+camp@example.org", 'ann@example'],
  [{ type: 'phone' }, '+1 (555) 010-0199 ext. 4', 'call me'],
  [{ type: 'number', min: 8, max: 14 }, '8', '7.9'],
  [{ type: 'number', min: 8, max: 14 }, '14', '15'],
  [{ type: 'number' }, '-0.5', '1e3'],
  [{ type: 'date' }, '2028-02-29', '2027-02-29'],
  [{ type: 'choice' }, 'A', 'C'],
  [{ type: 'checkboxes' }, ['A', 'B'], ['A', 'C']],
  [{ type: 'checkboxes' }, ['B'], []],
  [
    { type: 'address' },
    { ...EMPTY_ADDRESS, line1: '1 Sample St', city: 'Exampleton' },
    { ...EMPTY_ADDRESS, city: 'Exampleton' },
  ],
])('%o takes a good answer and refuses a bad one (%#)', (block, good, bad) => {
  expect([problem(block, good), problem(block, bad)]).toEqual([undefined, expect.any(String)]);
});

test('an optional question can be left out', () => {
  expect(problem({ type: 'email', required: false }, undefined)).toBeUndefined();
});

test.each([
  'ann@example.org, eve@example.org',
  'Eve <eve@example.org>',
  'ann@example.org\r\nBcc: eve@example.org',
])('%j is not one address', (email) => {
  expect(submissionProblems([], { ...payer, email }, {})).toHaveProperty(['payer.email']);
});
