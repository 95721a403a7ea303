import { ActionIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';

interface Props {
  label: string;
  icon: Icon;
  onClick(): void;
  disabled?: boolean;
}

export function IconButton({ label, icon: Picture, onClick, disabled }: Props) {
  return (
    <ActionIcon
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={() => onClick()}
      bg={disabled ? 'none' : undefined}
    >
      <Picture size={17} />
    </ActionIcon>
  );
}
