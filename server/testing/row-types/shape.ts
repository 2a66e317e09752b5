import ts from 'typescript';

/** A TypeScript type as plain data, against which a value can be checked in another process. */
export type Shape =
  | { kind: 'anything' | 'null' | 'undefined' | 'string' | 'number' | 'boolean' | 'Date' | 'Buffer' }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'union'; of: Shape[] }
  | { kind: 'array'; of: Shape }
  | { kind: 'object'; fields: Record<string, Shape> };

/** Deeper than any stored JSON. It ends a type that contains itself. */
const MOST_DEPTH = 7;

export function shapeOf(checker: ts.TypeChecker, type: ts.Type, depth = 0): Shape {
  const is = (flags: ts.TypeFlags) => (type.flags & flags) !== 0;
  const inner = (each: ts.Type) => shapeOf(checker, each, depth + 1);
  if (depth > MOST_DEPTH || is(ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return { kind: 'anything' };
  if (is(ts.TypeFlags.Null)) return { kind: 'null' };
  if (is(ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return { kind: 'undefined' };
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: 'literal', value: type.value };
  if (is(ts.TypeFlags.BooleanLiteral))
    return { kind: 'literal', value: checker.typeToString(type) === 'true' };
  if (is(ts.TypeFlags.StringLike)) return { kind: 'string' };
  if (is(ts.TypeFlags.Number)) return { kind: 'number' };
  if (is(ts.TypeFlags.Boolean)) return { kind: 'boolean' };
  if (type.isUnion()) return { kind: 'union', of: type.types.map((each) => shapeOf(checker, each, depth)) };
  // A branded type, such as `Cents`, is its primitive.
  const primitive = type.isIntersection() && type.types.find((each) => !(each.flags & ts.TypeFlags.Object));
  if (primitive) return shapeOf(checker, primitive, depth);

  const name = type.getSymbol()?.name;
  if (name === 'Date' || name === 'Buffer') return { kind: name };
  if (checker.isArrayLikeType(type)) return { kind: 'array', of: inner(type.getNumberIndexType()!) };
  const fields = type.getProperties().map((field) => [field.name, inner(checker.getTypeOfSymbol(field))]);
  return { kind: 'object', fields: Object.fromEntries(fields) };
}

export function alternativesOf(shape: Shape): Shape[] {
  return shape.kind === 'union' ? shape.of.flatMap(alternativesOf) : [shape];
}

export function describeShape(shape: Shape): string {
  const names = alternativesOf(shape).map((each) =>
    each.kind === 'literal' ? JSON.stringify(each.value) : each.kind,
  );
  return [...new Set(names)].join(' | ');
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (value instanceof Date) return 'Date';
  if (value instanceof Buffer) return 'Buffer';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** Says where the value departs from the shape, or gives undefined if it fits. */
export function findMisfit(value: unknown, shape: Shape, path: string): string | undefined {
  const kind = kindOf(value);
  const candidates = alternativesOf(shape).filter(
    (each) =>
      each.kind === 'anything' || (each.kind === 'literal' ? each.value === value : each.kind === kind),
  );
  if (candidates.length === 0)
    return `${path} is ${typeof value === 'string' ? `"${value}"` : kind}, but its type is ${describeShape(shape)}`;

  let first: string | undefined;
  for (const candidate of candidates) {
    const misfit = findMisfitInside(value, candidate, path);
    if (!misfit) return undefined;
    first ??= misfit;
  }
  return candidates.length === 1
    ? first
    : `${path} fits none of its types: ${JSON.stringify(value).slice(0, 300)}`;
}

function findMisfitInside(value: unknown, shape: Shape, path: string): string | undefined {
  if (shape.kind === 'array')
    return (value as unknown[]).map((item) => findMisfit(item, shape.of, `${path}[]`)).find(Boolean);
  if (shape.kind !== 'object') return undefined;
  for (const [name, field] of Object.entries(shape.fields)) {
    const misfit = findMisfit((value as Record<string, unknown>)[name], field, `${path}.${name}`);
    if (misfit) return misfit;
  }
  return undefined;
}
