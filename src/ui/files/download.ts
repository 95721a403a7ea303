export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // The browser needs the address until it has started the download.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The byte order mark is what makes Excel read µ and τ rightly. */
export function downloadCsv(name: string, parts: string[]): void {
  download(name, new Blob(['\ufeff', ...parts], { type: 'text/csv' }));
}
