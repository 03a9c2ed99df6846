import { DatabaseSync, type DatabaseSyncInstance, type DatabaseSyncOptions } from '@photostructure/sqlite';

type Value = number | string | Uint8Array | null;

const camelCase = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/**
 * A SQLite connection that really closes. The library cannot finalise a prepared statement, so a connection that has
 * prepared one keeps its file, locks and side files until garbage collection. This one prepares none: values go in
 * and rows come out through two SQL functions.
 */
export class Database {
  private readonly connection: DatabaseSyncInstance;
  private values: readonly Value[] = [];
  private rows: Value[][] = [];

  constructor(location: string | URL, options: DatabaseSyncOptions = {}) {
    // The library takes a URL, though its types do not say so.
    this.connection = new DatabaseSync(location as string, options);
    this.connection.function('bound', { deterministic: true, directOnly: true }, (at: number) => this.values[at]);
    this.connection.function('emit', { varargs: true, directOnly: true }, (...row: Value[]) => this.rows.push(row));
  }

  /** Each `?` stands for the next value. */
  run(sql: string, ...values: Value[]): void {
    let next = 0;
    this.values = values;
    this.connection.exec(sql.replaceAll('?', () => `bound(${next++})`));
  }

  /** `select('id, time_ms', 'FROM markers')` gives objects with `id` and `timeMs`. */
  select<Row>(columns: string, rest: string, ...values: Value[]): Row[] {
    this.rows = [];
    // The offset keeps SQLite from merging the queries, which would call emit before sorting.
    this.run(`SELECT emit(${columns}) FROM (SELECT * FROM (SELECT ${columns} ${rest}) LIMIT -1 OFFSET 0)`, ...values);
    const keys = columns.split(/,\s*/).map(camelCase);
    return this.rows.map((row) => Object.fromEntries(keys.map((key, at) => [key, row[at]])) as Row);
  }

  pragma(name: string): Value | undefined {
    return Object.values(this.select<Record<string, Value>>(name, `FROM pragma_${name} LIMIT 1`)[0] ?? {})[0];
  }

  transaction<T>(mode: 'DEFERRED' | 'IMMEDIATE', work: () => T): T {
    this.run(`BEGIN ${mode}`);
    try {
      const result = work();
      this.run('COMMIT');
      return result;
    } finally {
      if (this.connection.isTransaction) this.run('ROLLBACK');
    }
  }

  close(): void {
    if (this.connection.isOpen) this.connection.close();
  }
}
