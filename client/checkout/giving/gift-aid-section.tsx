import type { ReactNode } from 'react';
import { donorProblems, GIFT_AID_SCOPES, type GiftAidScope } from '../../../shared/tax/gift-aid.ts';
import { FieldGroup, Tick } from '../../ui/field.tsx';
import { DeclarationFields } from '../../ui/gift-aid-fields.tsx';
import type { SectionProps } from '../form/section-props.ts';

const SCOPES = Object.keys(GIFT_AID_SCOPES) as GiftAidScope[];

export function GiftAidSection({
  charityName,
  entry,
  errors,
  onChange,
}: Pick<SectionProps, 'entry' | 'errors' | 'onChange'> & { charityName: string }): ReactNode {
  const { giftAid, addsGiftAid } = entry;
  return (
    <>
      <FieldGroup
        label="Gift Aid"
        isOptional
        help={`If you pay UK tax, ${charityName} can claim 25p from HMRC for each £1 that you give, at no cost to you.`}
      >
        <Tick
          type="checkbox"
          label="Yes, add Gift Aid"
          checked={addsGiftAid}
          onChange={({ target }) => onChange({ addsGiftAid: target.checked })}
        />
      </FieldGroup>
      {addsGiftAid && (
        <DeclarationFields
          charityName={charityName}
          scopes={SCOPES}
          value={giftAid}
          errors={errors.giftAid ? donorProblems(giftAid) : {}}
          onChange={(changes) => onChange({ giftAid: { ...giftAid, ...changes } })}
        />
      )}
    </>
  );
}
