// The parts of a workbook follow ECMA-376 (Office Open XML), part 1, SpreadsheetML.
import { DAY_MS } from '@shared/time';
import { CHUNK_CHARACTERS, wallClockMs, type Cell, type Table } from './table';
import { zipChunks, type ZipEntry } from './zip-stream';

/** With the header. */
const SHEET_ROWS = 1_048_576;
const CELL_CHARACTERS = 32_767;
const SHEET_NAME_CHARACTERS = 31;
/** 1970-01-01 in Excel's count of days. */
const UNIX_EPOCH_DAYS = 25_569;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Indices into `cellXfs` below. Text has the format `@`, so that it stays text when someone edits the cell. */
const STYLE = { time: 1, text: 2, header: 3 };
const STYLES = `${XML}<styleSheet xmlns="${MAIN}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss.000"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="49" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** XML cannot hold control characters. A workbook spells them `_x0007_`, so text of that shape is escaped too. */
function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      /[^\t\n -\uFFFD]|_(?=x[\da-f]{4}_)/gi,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function rowXml(cells: readonly Cell[], rowNumber: number): string {
  let xml = `<row r="${rowNumber}">`;
  cells.forEach((cell, index) => {
    if (cell === null || cell === undefined || cell === '') return;
    const start = `<c r="${columnName(index)}${rowNumber}"`;
    if (typeof cell === 'string') {
      const text = escapeXml(cell.slice(0, CELL_CHARACTERS));
      const style = rowNumber === 1 ? STYLE.header : STYLE.text;
      xml += `${start} s="${style}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
    } else if (typeof cell === 'object') {
      xml += `${start} s="${STYLE.time}"><v>${wallClockMs(cell) / DAY_MS + UNIX_EPOCH_DAYS}</v></c>`;
    } else if (Number.isFinite(cell)) {
      xml += `${start}><v>${cell}</v></c>`;
    }
  });
  return `${xml}</row>`;
}

function sheetStart(header: readonly string[], firstRow: readonly Cell[] = []): string {
  const columns = header.map((title, index) => {
    const cell = firstRow[index];
    // A time in a column that is too narrow shows as ####.
    const contentWidth = typeof cell === 'string' ? cell.length : cell && typeof cell === 'object' ? 23 : 0;
    const width = Math.min(60, Math.max(10, title.length, contentWidth) + 2);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns.join('')}</cols><sheetData>${rowXml(header, 1)}`;
}

/** The text of each sheet that a table needs. */
function* sheetsOf({ header, rows }: Table, sheetRows: number): Generator<Iterable<string>> {
  const source = rows[Symbol.iterator]();
  let next = source.next();
  function* sheet(): Generator<string> {
    let xml = sheetStart(header, next.value);
    for (let rowNumber = 2; !next.done && rowNumber <= sheetRows; rowNumber++, next = source.next()) {
      xml += rowXml(next.value, rowNumber);
      if (xml.length < CHUNK_CHARACTERS) continue;
      yield xml;
      xml = '';
    }
    yield `${xml}</sheetData></worksheet>`;
  }
  try {
    do yield sheet();
    while (!next.done);
  } finally {
    source.return?.();
  }
}

/** A name that Excel accepts and no other sheet has. */
function sheetName(wanted: string, taken: readonly string[]): string {
  const base = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  for (let number = 1; ; number++) {
    const suffix = number > 1 ? ` ${number}` : '';
    const name = base.slice(0, SHEET_NAME_CHARACTERS - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

/** The parts that list the sheets. They come last, when it is known how many there are. */
function indexParts(names: readonly string[]): Record<string, string> {
  const override = (part: string, type: string): string =>
    `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const sheets = names.map(
    (name, index) => `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    '[Content_Types].xml': `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override('workbook.xml', 'sheet.main')}${override('styles.xml', 'styles')}
${names.map((_, index) => override(sheetPath(index), 'worksheet')).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">
<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, index) => ['worksheet', sheetPath(index)] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': STYLES,
  };
}

function* workbookParts(tables: readonly Table[], sheetRows: number): Generator<ZipEntry> {
  const names: string[] = [];
  for (const table of tables) {
    for (const content of sheetsOf(table, sheetRows)) {
      yield { path: `xl/${sheetPath(names.length)}`, content };
      names.push(sheetName(table.name, names));
    }
  }
  for (const [path, text] of Object.entries(indexParts(names))) yield { path, content: [text] };
}

/** A workbook with a sheet for each table. A table too long for one sheet goes on in `Name 2`, `Name 3`… */
export function xlsxChunks(tables: readonly Table[], sheetRows = SHEET_ROWS): Generator<Uint8Array> {
  return zipChunks(workbookParts(tables, sheetRows));
}
