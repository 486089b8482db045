import { useEffect, useId, useState, type ReactNode } from 'react';
import { UserError } from '../../music/model/UserError';

const LINGER_MS = 4000;

export interface ControlProps {
  id: string;
  'aria-invalid': true | undefined;
  'aria-describedby': string | undefined;
}

interface Props {
  label: string;
  /** Keeps the label for screen readers only. */
  bare?: boolean;
  unit?: string;
  className?: string;
  /** `guard` runs an action, and shows its refusal beside the control. It returns whether the action went through. */
  children(control: ControlProps, guard: (action: () => void) => boolean): ReactNode;
}

/** A labelled control that can refuse a value. */
export function Field({ label, bare, unit, className = '', children }: Props): ReactNode {
  const id = useId();
  const [refusal, setRefusal] = useState<string>();
  const [focused, setFocused] = useState(false);
  // A field that has been left shows its good value again, so its message need not stay.
  useEffect(() => {
    const timer = refusal && !focused ? setTimeout(() => setRefusal(undefined), LINGER_MS) : undefined;
    return () => clearTimeout(timer);
  }, [refusal, focused]);
  const guard = (action: () => void): boolean => {
    try {
      action();
      setRefusal(undefined);
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      setRefusal(error.message);
      return false;
    }
  };
  const control = {
    id,
    'aria-invalid': refusal ? true : undefined,
    'aria-describedby': refusal && `${id}-refusal`,
  } as const;
  return (
    <div className={`field ${className}`} onFocus={() => setFocused(true)} onBlur={() => setFocused(false)}>
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
      </label>
      <span className="field-control">
        {children(control, guard)}
        {unit && <span className="unit">{unit}</span>}
      </span>
      {refusal && (
        <p id={`${id}-refusal`} role="alert" className="refusal" onClick={() => setRefusal(undefined)}>
          {refusal}
        </p>
      )}
    </div>
  );
}
