import { useWindowEvent } from '@mantine/hooks';
import { useState } from 'react';
import { openFiles } from './open-files';

export function pickFiles(): void {
  document.getElementById('file-picker')?.click();
}

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Every way for files to come in: a drop anywhere on the page, and the hidden picker. */
export function FileInputs() {
  const [dragging, setDragging] = useState(false);
  useWindowEvent('dragover', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindowEvent('dragleave', (event) => setDragging(dragging && event.relatedTarget !== null));
  useWindowEvent('drop', (event) => {
    setDragging(false);
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  });

  return (
    <>
      <input
        id="file-picker"
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          // Otherwise picking the same file again would not count as a change.
          target.value = '';
        }}
      />
      {dragging && <div className="drop-overlay">Drop to open</div>}
    </>
  );
}
