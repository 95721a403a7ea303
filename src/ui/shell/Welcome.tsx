import { Button, Center, Group, Stack, Text, Title } from '@mantine/core';
import { IconFileUpload } from '@tabler/icons-react';
import { pickFiles } from '../files/FileInputs';
import { useView } from '../state/view-store';

export function Welcome() {
  return (
    <Center h="100%">
      <Stack align="center" gap="sm" maw={560} ta="center">
        <IconFileUpload size={48} stroke={1.2} />
        <Title order={2}>Drop your measurements here</Title>
        <Text size="sm" c="dimmed">
          Correlation files from Zeiss, ALV, PicoQuant, correlator.com, ISS, PAM, PyCorrFit or FoCuS; tables, also
          pasted; folders, .zip archives and saved sessions. They are fitted at once, in this browser: no file leaves
          your computer.
        </Text>
        <Group>
          <Button size="sm" onClick={pickFiles}>
            Choose files
          </Button>
          <Button size="sm" variant="default" onClick={() => useView.setState({ exploring: true })}>
            Explore a model
          </Button>
        </Group>
      </Stack>
    </Center>
  );
}
