/** A cell of people's text: quoted where needed, and led by an apostrophe if a spreadsheet would run it as a formula. */
export function textCell(text: string, separator = ','): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return inert.includes(separator) || /["\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
