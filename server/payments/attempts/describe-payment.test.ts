import { expect, test } from 'vitest';
import { describePayment, installmentNumbersIn } from './describe-payment.ts';

test.each([[[]], [[0]], [[7]], [[0, 1]], [[2, 3, 4]], [[0, 9, 10]], [[1, 6, 11]]])(
  'the description of a payment for installments %j names exactly those',
  (numbers) => {
    const plan = { name: 'Camp: installment 5 of 6, and more', installmentCount: 11 };
    const installments = numbers.map((installmentNumber) => ({ installmentNumber }));
    expect(installmentNumbersIn(describePayment(plan, installments))).toEqual(numbers);
  },
);
