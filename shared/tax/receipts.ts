/** What a US donor needs in writing in order to deduct a gift. UK receipts carry no such sentence. */
export function giftAcknowledgment(purpose: 'gift' | 'fee', country: string): string[] {
  return purpose === 'gift' && country !== 'GB'
    ? ['No goods or services were provided in exchange for this gift.']
    : [];
}

export function receiptThanks(purpose: 'gift' | 'fee', orgName: string): string {
  return `Thank you for your ${purpose === 'gift' ? 'gift' : 'payment'} to ${orgName}. Keep this receipt for your records.`;
}

/** Where staff download a payment's receipt. */
export function receiptPath(contributionId: string): string {
  return `/receipts/${contributionId}.pdf`;
}
