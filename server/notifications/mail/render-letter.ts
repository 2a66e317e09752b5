import Handlebars from 'handlebars';
import type { PublicOrg } from '../../../shared/orgs/org-schemas.ts';
import { LAYOUT } from './layout.ts';
import type { Letter, Line } from './letter.ts';

export interface RenderedLetter {
  subject: string;
  html: string;
  text: string;
}

const PORTAL_LABEL = 'See your payments and receipts, or make a change';

const PORTAL_NOTE = 'That link is only for you. Take it out if you forward or answer this e-mail.';

let layout: Promise<Handlebars.TemplateDelegate> | undefined;

async function compileLayout(): Promise<Handlebars.TemplateDelegate> {
  // MJML is slow to load, and most commands send no mail.
  const { default: mjml } = await import('mjml');
  const { html } = await mjml(LAYOUT, { validationLevel: 'skip', fonts: {} });
  return Handlebars.compile(html.replace(/^\s+/gm, ''));
}

export async function renderLetter(letter: Letter, org: PublicOrg): Promise<RenderedLetter> {
  const fill = await (layout ??= compileLayout());
  const footer = org.contactEmail
    ? `Questions? Write to ${org.name} at ${org.contactEmail}.`
    : `Sent by ${org.name}.`;
  const titled = {
    scheduleTitle: 'Payment schedule',
    portalLabel: PORTAL_LABEL,
    portalNote: PORTAL_NOTE,
    ...letter,
  };
  return {
    subject: letter.subject.replace(/\s+/g, ' '),
    html: fill({ ...titled, org, footer }),
    text: textOf(titled, footer),
  };
}

function textOf(
  {
    heading,
    paragraphs,
    facts,
    schedule,
    scheduleTitle,
    action,
    portalLink,
    smallPrint = [],
  }: Letter & { scheduleTitle: string },
  footer: string,
): string {
  const lines = (all: Line[]): string => all.map(({ label, value }) => `${label}: ${value}`).join('\n');
  return [
    heading,
    ...paragraphs,
    facts && lines(facts),
    schedule && `${scheduleTitle}\n${lines(schedule)}`,
    action && `${action.label}:\n${action.url}`,
    ...smallPrint,
    portalLink && `${PORTAL_LABEL}:\n${portalLink}\n${PORTAL_NOTE}`,
    footer,
  ]
    .filter(Boolean)
    .join('\n\n');
}
