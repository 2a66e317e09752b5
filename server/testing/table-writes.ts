import ts from 'typescript';

/** Each file's source, by its path from `server/`. */
export type Sources = Record<string, string>;

export interface Write {
  file: string;
  /** Null where the source does not name the table. */
  table: string | null;
  inserts: boolean;
}

/** What stands for each `${…}` in the text of a template. */
const HOLE = '§';
const TABLE = String.raw`(?:only\s+)?(?:public\.)?"?([\w${HOLE}]+)"?`;
const SQL_WRITES = [
  // A statement that ends at its verb is completed somewhere else, so its table is unknown.
  new RegExp(String.raw`\b(insert\s+into|merge\s+into|delete\s+from)(?:\s+${TABLE}|\s*$)`, 'gi'),
  new RegExp(String.raw`^\s*(truncate)\s+(?:table\s+)?${TABLE}`, 'gi'),
  new RegExp(String.raw`^\s*(copy)\s+${TABLE}(?:\s*\([^)]*\))?\s+from\s+stdin`, 'gi'),
  // The words before "update" tell a statement from a row lock or an upsert's second half.
  new RegExp(
    String.raw`(?<!\b(?:for|key|do)\s+)\b(update)\s+${TABLE}(?:\s+as)?(?:\s+\w+)?\s+(?:set\b|${HOLE})`,
    'gi',
  ),
  new RegExp(String.raw`(?:^|\()\s*(update)\s+(${HOLE})\s*(?:$|\)|where\b|returning\b)`, 'g'),
];

const ROW_WRITERS = /^(insertRows|updateRows)$/;
const ORM_WRITERS = /^(native(Update|Delete)|(insert|upsert)(Many)?)$/;
/** These write through an entity or a builder, where the table cannot be followed. */
const HIDDEN_WRITERS = /^(persist|flush|\w+AndFlush|getRepository|createQueryBuilder|qb)$/;

function nodesOf(file: string, source: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest));
  return nodes;
}

function textOf(node: ts.Node): string {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return '';
  return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join(HOLE);
}

function nameOf(node: ts.Node | undefined): string {
  if (node && ts.isPropertyAccessExpression(node)) return node.name.text;
  return node && ts.isIdentifier(node) ? node.text : '';
}

function definitionIn(node: ts.Node): { constant: string; table: string }[] {
  if (!ts.isVariableDeclaration(node) || !node.initializer || !ts.isCallExpression(node.initializer))
    return [];
  const { expression, arguments: given } = node.initializer;
  return nameOf(expression) === 'defineTable' && given[0]
    ? [{ constant: nameOf(node.name), table: textOf(given[0]) }]
    : [];
}

function writesIn(node: ts.Node, tableOf: (constant: string) => string | null): Omit<Write, 'file'>[] {
  if (ts.isCallExpression(node)) {
    const name = nameOf(node.expression);
    const isMethod = ts.isPropertyAccessExpression(node.expression);
    const writeTo = (argument: ts.Node | undefined): Omit<Write, 'file'>[] => [
      {
        table: argument && ts.isIdentifier(argument) ? tableOf(argument.text) : null,
        inserts: /^(insert|upsert)/.test(name),
      },
    ];
    if (ROW_WRITERS.test(name)) return writeTo(node.arguments[1]);
    if (isMethod && ORM_WRITERS.test(name)) return writeTo(node.arguments[0]);
    return isMethod && HIDDEN_WRITERS.test(name) ? writeTo(undefined) : [];
  }
  const text = textOf(node);
  return SQL_WRITES.flatMap((pattern) => [...text.matchAll(pattern)]).map(([, verb = '', table = HOLE]) => ({
    table: table.includes(HOLE) ? null : table.toLowerCase(),
    inserts: /^(insert|merge|copy)/i.test(verb),
  }));
}

/** Every write in these sources, and the file in which each table's `defineTable` stands. */
export function findWrites(sources: Sources): { writes: Write[]; definedIn: Map<string, string> } {
  const files = Object.entries(sources).map(([file, source]) => ({ file, nodes: nodesOf(file, source) }));
  const definitions = files.flatMap(({ file, nodes }) =>
    nodes.flatMap(definitionIn).map((definition) => ({ ...definition, file })),
  );
  const writes = files.flatMap(({ file, nodes }) => {
    const imports = nodes.filter((node) => ts.isImportSpecifier(node));
    const tableOf = (local: string): string | null => {
      const constant = imports.find(({ name }) => name.text === local)?.propertyName?.text ?? local;
      const [only, ...others] = definitions.filter((each) => each.constant === constant);
      return only && others.length === 0 ? only.table : null;
    };
    return nodes.flatMap((node) => writesIn(node, tableOf)).map((write) => ({ ...write, file }));
  });
  return { writes, definedIn: new Map(definitions.map(({ table, file }) => [table, file])) };
}
