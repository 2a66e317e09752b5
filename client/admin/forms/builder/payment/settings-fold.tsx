import type { ReactNode } from 'react';
import { useSession } from '../../../api/session.ts';
import { CountedFold } from './counted-fold.tsx';
import { DEFAULTS, type Setting, typedTemplate } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

interface SettingsFoldProps extends TemplateProps {
  label: string;
  settings: Setting[];
  children: ReactNode;
}

export function SettingsFold({ label, settings, children, ...props }: SettingsFoldProps): ReactNode {
  const usual = typedTemplate(DEFAULTS, useSession().org.currency);
  const { shows, hasError } = useTemplateFields(props);
  const shown = settings.filter(shows);
  const { length } = shown.filter((setting) => String(props.template[setting]) !== String(usual[setting]));
  return (
    <CountedFold label={label} holdsError={shown.some(hasError)} count={length}>
      {children}
    </CountedFold>
  );
}
