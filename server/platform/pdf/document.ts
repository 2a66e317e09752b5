export interface Letterhead {
  name: string;
  /** Must be readable on white. */
  accentColor: string;
  /** PNG or JPEG. One that cannot be read is left out. */
  logo: Buffer | null;
  /** Its legal name, postal address and registration, a line each. */
  details?: string[];
  contact: string | null;
}

export interface Column {
  heading: string;
  /** Its width, relative to the other columns. */
  share: number;
  align?: 'right';
}

export interface Row {
  cells: string[];
  isTotal?: boolean;
}

export type Block =
  | { type: 'heading'; text: string; detail?: string }
  | { type: 'facts'; facts: { label: string; value: string }[] }
  | { type: 'table'; columns: Column[]; rows: Row[] }
  | { type: 'paragraph'; text: string; isSmall?: boolean };

/** What a PDF says, with nothing of how it is laid out. */
export interface PdfDocument {
  /** In the reader's title bar, and at the foot of each page. */
  title: string;
  /** Chooses the paper. */
  locale: string;
  createdAt: Date;
  letterhead: Letterhead;
  blocks: Block[];
}
