import type { Operation } from '../operation.ts';
import { changePlan } from './change-plan.ts';
import { collect } from './collect.ts';
import { decline } from './decline.ts';
import { deliverWebhooks } from './deliver-webhooks.ts';
import { dispute } from './dispute.ts';
import { enroll } from './enroll.ts';
import { outage } from './outage.ts';
import { recover } from './recover.ts';
import { refund } from './refund.ts';
import { refundInDashboard } from './refund-in-dashboard.ts';
import { restore } from './restore.ts';
import { returnDebit } from './return-debit.ts';
import { revokeKey } from './revoke-key.ts';
import { throttle } from './throttle.ts';
import { updateCard } from './update-card.ts';
import { useLink } from './use-link.ts';
import { usePortal } from './use-portal.ts';
import { verifyMicrodeposits } from './verify-microdeposits.ts';

export const OPERATIONS: Record<string, Operation> = {
  changePlan,
  collect,
  decline,
  deliverWebhooks,
  dispute,
  enroll,
  outage,
  recover,
  refund,
  refundInDashboard,
  restore,
  returnDebit,
  revokeKey,
  throttle,
  updateCard,
  useLink,
  usePortal,
  verifyMicrodeposits,
};
