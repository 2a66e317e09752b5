import { AppError, type ErrorCode } from '../../platform/errors.ts';

const PROBLEMS: Partial<Record<string, [ErrorCode, string]>> = {
  ENOTDIR: ['not_found', 'a part of its path is not a folder'],
  EACCES: ['forbidden', 'this user does not have permission'],
  EPERM: ['forbidden', 'this user does not have permission'],
  EROFS: ['forbidden', 'the disk is read-only'],
  ENOSPC: ['unavailable', 'the disk is full'],
  EDQUOT: ['unavailable', 'the disk quota is used up'],
  EFBIG: ['unavailable', 'the file would be larger than this system allows'],
  ENAMETOOLONG: ['invalid', 'its name is too long'],
};

/** Puts the file system's refusal into words. Any other error comes back as it is. */
export function fileProblem(error: unknown, verb: 'read' | 'write', file: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const missing = verb === 'read' ? 'there is no such file' : 'its folder does not exist';
  const [code, reason]: [ErrorCode, string] =
    error.code === 'ENOENT'
      ? ['not_found', missing]
      : (PROBLEMS[String(error.code)] ?? ['unavailable', error.message]);
  return new AppError(code, `Cannot ${verb} ${file}: ${reason}.`);
}
