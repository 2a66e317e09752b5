import path from 'node:path';
import ts from 'typescript';
import { packageRoot } from '../../platform/package-root.ts';
import { type Shape, shapeOf } from './shape.ts';

/** The functions that cast a statement's rows to their first type argument. */
const READERS = ['query', 'queryOne', 'queryPage', 'queryLongPage', 'streamRows'];
export const CALLS_A_READER = new RegExp(`(?<![.\\w])(${READERS.join('|')})[<(]`);

export interface QueryCall {
  /** Such as `server/plans/ledger-store.ts:21`. */
  place: string;
  file: string;
  start: number;
  end: number;
  row: Shape;
}

/** Every call in these files that says what its rows are, with the type as the compiler sees it. */
export function findQueryCalls(files: string[]): QueryCall[] {
  const { config } = ts.readConfigFile(path.join(packageRoot, 'tsconfig.json'), ts.sys.readFile);
  const settings = { ...config.compilerOptions, lib: ['es2023'], types: ['node'] };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(settings, packageRoot).options);
  const checker = program.getTypeChecker();

  const calls: QueryCall[] = [];
  for (const file of files) {
    const source = program.getSourceFile(file)!;
    const visit = (node: ts.Node) => {
      if (ts.isCallExpression(node) && isReader(node.expression)) {
        const { line } = source.getLineAndCharacterOfPosition(node.getStart());
        const place = `${path.relative(packageRoot, file)}:${line + 1}`;
        const row = rowTypeOf(checker, node, place);
        if (row)
          calls.push({ place, file, start: node.getStart(), end: node.end, row: shapeOf(checker, row) });
      }
      ts.forEachChild(node, visit);
    };
    visit(source);
  }
  return calls;
}

function isReader(name: ts.Node | undefined): boolean {
  return name !== undefined && ts.isIdentifier(name) && READERS.includes(name.text);
}

/** Null for a statement whose rows are not read, and for one reader that calls another. */
function rowTypeOf(checker: ts.TypeChecker, call: ts.CallExpression, place: string): ts.Type | null {
  const [row] = checker.getTypeArgumentsForResolvedSignature(checker.getResolvedSignature(call)!) ?? [];
  if (!row) throw new Error(`The row type at ${place} cannot be read.`);
  if (row.flags & ts.TypeFlags.Never) return null;
  if (!(row.flags & ts.TypeFlags.TypeParameter)) return row;
  if (isReader(ts.findAncestor(call, ts.isFunctionDeclaration)?.name)) return null;
  throw new Error(
    `${place} leaves the row type to its caller. Add its function to READERS, so that its calls are checked.`,
  );
}
