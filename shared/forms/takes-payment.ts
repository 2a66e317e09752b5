export function takesPayment<Block extends { type: string }>(
  block: Block,
): block is Extract<Block, { type: 'payment_plan' | 'giving' }> {
  return block.type === 'payment_plan' || block.type === 'giving';
}
