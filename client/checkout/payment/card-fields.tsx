import { createElement, type ReactNode } from 'react';
import type { CardFieldsProps } from '../providers/embedded-fields.ts';
import { embeddedFieldsOf } from '../providers/providers.ts';

export function CardFields(props: CardFieldsProps): ReactNode {
  return createElement(embeddedFieldsOf(props.gateway).Fields, props);
}
