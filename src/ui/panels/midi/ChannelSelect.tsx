import type { ReactNode } from 'react';
import { LIMITS } from '../../../music/model/limits';
import { choicesOf, SelectField } from '../../controls/SelectField';

const CHANNELS = choicesOf(Array.from({ length: LIMITS.channel.max }, (_, index) => index + 1));

interface Props {
  label: string;
  /** What having no channel means. */
  noneLabel: string;
  value: number | undefined;
  onChange(channel: number | undefined): void;
}

export function ChannelSelect({ noneLabel, ...field }: Props): ReactNode {
  return <SelectField<number | undefined> {...field} choices={[[undefined, noneLabel], ...CHANNELS]} />;
}
