// The constants that headers take from the system's. The source's own constant of such a name wins.
import type { Target } from '../targets';

// biome-ignore format: one row per subject
const EVERYWHERE: Record<string, number> = {
  CHAR_BIT: 8, EI_NIDENT: 16,
  MAX_PATH: 260, ANYSIZE_ARRAY: 1,
  ETH_ALEN: 6, ETH_HLEN: 14, ETH_DATA_LEN: 1500, ETH_FRAME_LEN: 1514, ETHER_ADDR_LEN: 6, INET_ADDRSTRLEN: 16,
};

// biome-ignore format: one row per subject
const BY_LIBRARY: Record<Target['library'], Record<string, number>> = {
  glibc: {
    PATH_MAX: 4096, MAXPATHLEN: 4096, FILENAME_MAX: 4096, NAME_MAX: 255, MAXNAMLEN: 255, PIPE_BUF: 4096, BUFSIZ: 8192,
    HOST_NAME_MAX: 64, MAXHOSTNAMELEN: 64, LOGIN_NAME_MAX: 256, NI_MAXHOST: 1025, NI_MAXSERV: 32,
    IFNAMSIZ: 16, IF_NAMESIZE: 16, IFHWADDRLEN: 6, MAX_ADDR_LEN: 32, INET6_ADDRSTRLEN: 46, UNIX_PATH_MAX: 108,
    MAX_IPOPTLEN: 40, FD_SETSIZE: 1024, __FD_SETSIZE: 1024,
  },
  newlib: { PATH_MAX: 1024, MAXPATHLEN: 1024, FILENAME_MAX: 1024, NAME_MAX: 255, BUFSIZ: 1024, INET6_ADDRSTRLEN: 46 },
  Windows: { PATH_MAX: 260, _MAX_PATH: 260, FILENAME_MAX: 260, BUFSIZ: 512, INET_ADDRSTRLEN: 22, INET6_ADDRSTRLEN: 65 },
  'avr-libc': {},
};

const LIMIT = /^(U?)(INT(?:8|16|32|64|PTR)?|S?CHAR|SHRT|LL?ONG)_(MAX|MIN)$/;

/** Those of `limits.h` and `stdint.h`. */
function limitNamed(name: string, { int, long, pointer, isCharSigned }: Target): bigint | undefined {
  const [, prefix, type, end] = LIMIT.exec(name === 'SIZE_MAX' ? 'UINTPTR_MAX' : name) ?? [];
  if (!type) return undefined;
  const sizes: Record<string, number> = {
    CHAR: 1,
    SCHAR: 1,
    SHRT: 2,
    INT: int,
    LONG: long,
    LLONG: 8,
    INTPTR: pointer,
  };
  const bits = BigInt(8 * (sizes[type] ?? Number(type.slice(3)) / 8));
  const isUnsigned = prefix === 'U' || (type === 'CHAR' && !isCharSigned);
  const least = isUnsigned ? 0n : -(2n ** (bits - 1n));
  return end === 'MIN' ? least : least + 2n ** bits - 1n;
}

export function systemConstant(name: string, target: Target): bigint | undefined {
  if (name === '__BITS_PER_LONG') return BigInt(8 * target.long);
  const table = [BY_LIBRARY[target.library], EVERYWHERE].find((each) => Object.hasOwn(each, name));
  return table ? BigInt(table[name] ?? 0) : limitNamed(name, target);
}
