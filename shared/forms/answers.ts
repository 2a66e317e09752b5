// This file does not import Zod, so that the public pages can check answers by the server's own rules and stay small.
import { BAD_EMAIL, isEmail } from '../platform/email-address.ts';
import { formatDate } from '../platform/format-date.ts';
import { LIMITS } from '../platform/limits.ts';
import { addressLines } from './address-format.ts';
import type { Address, AnswerValue, Block, QuestionBlock } from './form-schemas.ts';
import { takesPayment } from './takes-payment.ts';

export type Answers = Partial<Record<string, AnswerValue>>;

export interface Payer {
  name: string;
  email: string;
  phone: string;
}

export const EMPTY_ADDRESS: Address = {
  line1: '',
  line2: '',
  city: '',
  region: '',
  postalCode: '',
  country: '',
};

const BAD_PHONE = 'Enter a phone number, with its area code.';
export const BAD_CHOICE = 'Choose from the options shown.';

export function isQuestion(block: Pick<Block, 'type'>): block is QuestionBlock {
  return block.type !== 'heading' && !takesPayment(block);
}

function isPhone(text: string): boolean {
  const shape = /^\+?[\d\s()./–-]+((x|ext\.?)\s*\d+)?$/i;
  return text.length <= LIMITS.phone && shape.test(text) && text.replace(/\D/g, '').length >= 6;
}

function isDate(text: string): boolean {
  const parsed = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(parsed.getTime()) && parsed.toISOString().slice(0, 10) === text;
}

/**
 * Returns error messages keyed by input path, such as `payer.email` or `answers.<block id>`. The result is empty if the
 * form can be sent.
 */
export function submissionProblems(
  blocks: readonly Pick<Block, 'type'>[],
  payer: Payer,
  answers: Answers,
): Record<string, string> {
  const problems: Record<string, string> = {};
  if (!payer.name.trim()) problems['payer.name'] = 'Enter your name.';
  if (!isEmail(payer.email.trim())) problems['payer.email'] = BAD_EMAIL;
  if (payer.phone.trim() && !isPhone(payer.phone.trim())) problems['payer.phone'] = BAD_PHONE;
  for (const block of blocks.filter(isQuestion)) {
    const problem = answerProblem(block, answers[block.id]);
    if (problem) problems[`answers.${block.id}`] = problem;
  }
  return problems;
}

export function isBlank(value: AnswerValue): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return Object.values(value).every((part) => part.trim() === '');
}

function answerProblem(block: QuestionBlock, value: AnswerValue | undefined): string | null {
  if (value === undefined || isBlank(value)) {
    if (!block.required) return null;
    return 'options' in block ? 'Choose an option.' : 'Fill this in.';
  }
  if (block.type === 'checkboxes') {
    return Array.isArray(value) && value.every((each) => block.options.includes(each)) ? null : BAD_CHOICE;
  }
  if (block.type === 'address') {
    const isWhole = typeof value === 'object' && 'line1' in value && value.line1.trim() && value.city.trim();
    return isWhole ? null : 'Enter at least the street and the city.';
  }
  return typeof value === 'string' ? textProblem(block, value.trim()) : 'Enter a single answer.';
}

function textProblem(block: QuestionBlock, text: string): string | null {
  const limit = block.type === 'long_text' ? LIMITS.longText : LIMITS.shortText;
  if (text.length > limit) return `Use at most ${limit} characters.`;
  switch (block.type) {
    case 'email':
      return isEmail(text) ? null : BAD_EMAIL;
    case 'phone':
      return isPhone(text) ? null : BAD_PHONE;
    case 'date':
      return isDate(text) ? null : 'Enter a whole date: day, month and year.';
    case 'choice':
      return block.options.includes(text) ? null : BAD_CHOICE;
    case 'number':
      if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return 'Enter a number.';
      if (block.min !== null && Number(text) < block.min) return `Enter ${block.min} or more.`;
      return block.max !== null && Number(text) > block.max ? `Enter ${block.max} or less.` : null;
    default:
      return null;
  }
}

/** An answer as lines of text. */
export function describeAnswer(
  type: QuestionBlock['type'],
  value: AnswerValue,
  { locale, country }: { locale: string; country: string },
): string[] {
  if (typeof value === 'string') return [type === 'date' ? formatDate(value, locale) : value];
  if (Array.isArray(value)) return value;
  return addressLines(value, country);
}
