import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { attempt } from '../../store/notices';
import { displayed } from './displayed';

interface Props extends Omit<ComponentProps<'button'>, 'onClick' | 'children'> {
  label: string;
  icon?: LucideIcon;
  /** After the label, such as a menu's arrow. */
  endIcon?: LucideIcon;
  /** `icon` never shows the label, and `wide` shows it only where there is room. */
  show?: 'label' | 'icon' | 'wide';
  pressed?: boolean;
  /** A refusal is shown as a notice. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

export function Button({
  label,
  icon: Icon,
  endIcon: EndIcon,
  show = 'label',
  pressed,
  onClick,
  className = '',
  title,
  ...rest
}: Props): ReactNode {
  const tooltip = title ?? (show === 'label' ? undefined : label);
  return (
    <button
      type="button"
      className={`button show-${show} ${className}`}
      aria-pressed={pressed}
      title={tooltip && displayed(tooltip)}
      onClick={onClick && ((event) => attempt(() => onClick(event)))}
      {...rest}
    >
      {Icon && <Icon size={16} aria-hidden />}
      <span>{displayed(label)}</span>
      {EndIcon && <EndIcon size={14} className="end-icon" aria-hidden />}
    </button>
  );
}
