import { z } from 'zod';

/**
 * A file is the signature and format number on one line, the header as one line of JSON, each table's blocks in the
 * header's order, and the SHA-256 of all that. A block is its length, then a piece of COPY text, gzipped by itself so
 * that a reader never unpacks more than one block's worth. A length of zero ends a table.
 */
export const SIGNATURE = 'PLEDGELINE BACKUP ';
export const FORMAT = 1;

export const LENGTH_BYTES = 4;
export const CHECKSUM_BYTES = 32;
export const MAX_HEADER_BYTES = 1024 * 1024;
export const MAX_BLOCK_BYTES = 1024 * 1024;
/** Text that does not compress grows a little. */
export const MAX_PACKED_BYTES = MAX_BLOCK_BYTES + 4096;

const name = z.string().regex(/^[\w.-]{1,255}$/);

export const header = z.object({
  createdAt: z.iso.datetime(),
  migrations: z
    .array(name)
    .min(1)
    .refine((names) => new Set(names).size === names.length),
  tables: z.array(z.object({ name, columns: z.array(name) })),
});

export type Header = z.infer<typeof header>;
export type TableLayout = Header['tables'][number];
