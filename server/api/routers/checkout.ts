import { z } from 'zod';
import {
  checkoutInput,
  checkoutKey,
  checkoutResult,
  codeAnswer,
  codeRequest,
  formSlugs,
  linkPaymentInput,
  linkPaymentRef,
  linkPaymentResult,
  linkRequest,
  linkToken,
  linkView,
  offer,
  publicForm,
  quoteRequest,
} from '../../../shared/payer/checkout-schemas.ts';
import { resumeCheckout } from '../../payer/checkout/checkout-result.ts';
import { sendCode, verifyCode } from '../../payer/checkout/email-proof.ts';
import { openForm, quoteOrder } from '../../payer/checkout/open-form.ts';
import { submitCheckout } from '../../payer/checkout/submit-checkout.ts';
import { payByLink, resumeLinkPayment } from '../../payer/pay-links/pay-by-link.ts';
import { sendNewLink } from '../../payer/pay-links/send-new-link.ts';
import { viewLink } from '../../payer/pay-links/view-link.ts';
import { publicProcedure, router } from '../trpc.ts';

export const checkoutRouter = router({
  form: publicProcedure
    .input(formSlugs)
    .output(publicForm)
    .query(({ ctx, input }) => openForm(ctx.app, input)),
  quote: publicProcedure
    .input(quoteRequest)
    .output(offer)
    .query(({ ctx, input }) => quoteOrder(ctx.app, input)),
  sendCode: publicProcedure
    .input(codeRequest)
    .output(z.object({ ticket: z.string() }))
    .mutation(({ ctx, input }) => sendCode(ctx.app, input, ctx.ip)),
  verifyCode: publicProcedure
    .input(codeAnswer)
    .output(z.object({ emailProof: z.string() }))
    .mutation(({ ctx, input }) => verifyCode(ctx.app, input)),
  submit: publicProcedure
    .input(checkoutInput)
    .output(checkoutResult)
    .mutation(({ ctx, input }) => submitCheckout(ctx.app, input, ctx.ip)),
  resume: publicProcedure
    .input(checkoutKey)
    .output(checkoutResult)
    .mutation(({ ctx, input }) => resumeCheckout(ctx.app, input.checkoutKey)),
});

export const payLinkRouter = router({
  get: publicProcedure
    .input(linkRequest)
    .output(linkView)
    .query(({ ctx, input }) => viewLink(ctx.app, input)),
  pay: publicProcedure
    .input(linkPaymentInput)
    .output(linkPaymentResult)
    .mutation(({ ctx, input }) => payByLink(ctx.app, input, ctx.ip)),
  resume: publicProcedure
    .input(linkPaymentRef)
    .output(linkPaymentResult)
    .mutation(({ ctx, input }) => resumeLinkPayment(ctx.app, input)),
  renew: publicProcedure.input(linkToken).mutation(({ ctx, input }) => sendNewLink(ctx.app, input.token)),
});
