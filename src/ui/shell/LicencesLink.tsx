import { Anchor } from '@mantine/core';

/** The site has the notices in a file beside the page. The single file has them inside. */
function noticesAddress(): string {
  const inside = document.querySelector<HTMLTemplateElement>('template#licences')?.content.textContent;
  return inside ? URL.createObjectURL(new Blob([inside], { type: 'text/plain;charset=utf-8' })) : 'licences.txt';
}

const ADDRESS = noticesAddress();

export function LicencesLink() {
  return (
    <Anchor
      href={ADDRESS}
      target="_blank"
      size="xs"
      c="dimmed"
      underline="always"
      title="The licences of Tauscope and of all that it contains"
    >
      Licences
    </Anchor>
  );
}
