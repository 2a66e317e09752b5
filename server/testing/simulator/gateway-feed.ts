/** What the gateway has announced, by payer. Ids are random, so a payer's number is what orders and names things. */
export function openGatewayFeed(stripe, orgs) {
  /** By the id of a token, a customer, an intent or a payment method. */
  const payerOf = new Map();
  let unsorted = [];

  function read() {
    for (const org of orgs) {
      for (const webhook of stripe.takeWebhooks(org.keys.secretKey)) {
        const { object } = JSON.parse(webhook.body).data;
        const payer = payerOf.get(object.customer) ?? payerOf.get(object.payment_intent ?? object.id);
        payerOf.set(object.id, payer);
        unsorted.push({ webhook, object, payer, org });
      }
    }
  }

  const feed = {
    payerOf,
    /** Succeeded, oldest first. */
    payments: [],
    awaitingMicrodeposits: [],
    undelivered: [],
    read,
    /** Between turns, when no call is in flight and so the order within each payer's events is settled. */
    file() {
      read();
      for (const { webhook, object, payer, org } of unsorted.sort(
        (a, b) => a.payer.number - b.payer.number,
      )) {
        const { id, amount, created } = object;
        if (webhook.type === 'payment_intent.succeeded') {
          const isDebit = Boolean(stripe.paymentMethod(object.payment_method).us_bank_account);
          feed.payments.push({ id, amount, created, payer, isDebit });
        }
        if (object.next_action?.verify_with_microdeposits) feed.awaitingMicrodeposits.push(id);
        feed.undelivered.push({ webhook, payer, org });
      }
      unsorted = [];
    },
  };
  return feed;
}
