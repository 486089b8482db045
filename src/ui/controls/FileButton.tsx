import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../../store/notices';

interface Props {
  label: string;
  icon: LucideIcon;
  show?: 'label' | 'wide';
  className?: string;
  accept?: string;
  /** Takes a whole folder. */
  folder?: boolean;
  multiple?: boolean;
  onFiles(files: [File, ...File[]]): unknown;
}

export function FileButton({
  label,
  icon: Icon,
  show = 'label',
  className = '',
  accept,
  folder,
  multiple,
  onFiles,
}: Props): ReactNode {
  return (
    <label className={`button show-${show} ${className}`} title={label}>
      <Icon size={16} aria-hidden />
      <span>{label}</span>
      <input
        type="file"
        className="unseen"
        accept={accept}
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const [first, ...rest] = target.files ?? [];
          // Cleared, so that choosing the same file again counts as a change.
          target.value = '';
          if (first) attempt(() => onFiles([first, ...rest]));
        }}
      />
    </label>
  );
}
