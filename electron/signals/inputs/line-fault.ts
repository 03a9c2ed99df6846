/** What is wrong with the line being read, and what to do. `readLines` adds where it is. */
export class LineFault extends Error {}

/** Someone's text, short enough for a message. */
export const quote = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
