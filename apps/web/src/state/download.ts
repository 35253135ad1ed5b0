/** Offers text as a file. */
export function download(name: string, text: string, type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads it a moment after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
