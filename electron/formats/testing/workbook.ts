import { execFileSync } from 'node:child_process';

const SCRIPT = `
import json, sys, openpyxl
def cell(c):
    if c.data_type == 'f': return {'formula': c.value}
    if c.is_date and c.value: return {'time': (c.value + __import__('datetime').timedelta(microseconds=500)).isoformat(timespec='milliseconds')}
    return c.value
book = openpyxl.load_workbook(sys.argv[1])
print(json.dumps({s.title: [[cell(c) for c in row] for row in s.iter_rows()] for s in book}))
`;

/** The rows of each sheet as Debian's openpyxl reads them. A date is `{ time }` and a formula `{ formula }`. */
export function readWorkbook(path) {
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-W', 'error::UserWarning', '-c', SCRIPT, path], {
      encoding: 'utf8',
      maxBuffer: 1e8,
    }),
  );
}
