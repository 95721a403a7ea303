import { Button, Center, Stack, Text, Title } from '@mantine/core';
import { IconFileUpload } from '@tabler/icons-react';
import { pickFiles } from '../files/FileInputs';

export function Welcome() {
  return (
    <Center h="100%">
      <Stack align="center" gap="sm" maw={560} ta="center">
        <IconFileUpload size={48} stroke={1.2} />
        <Title order={2}>Drop your measurements here</Title>
        <Text size="sm" c="dimmed">
          Zeiss .fcs, ALV .ASC, tables of lag and G, or a saved session. They are fitted at once, in this browser: no
          file leaves your computer.
        </Text>
        <Button size="sm" onClick={pickFiles}>
          Choose files
        </Button>
      </Stack>
    </Center>
  );
}
