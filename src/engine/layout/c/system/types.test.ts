// The system's types and constants, against its own headers.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMPILERS, probe } from '../../../../../test/compilers';
import { listStructs } from '../listing';

const list = (names) => names.split(/\s*,\s*/);
const EVERYWHERE =
  list(`time_t, off_t, pid_t, clock_t, dev_t, ino_t, mode_t, struct timeval, struct timespec, struct tm,
  va_list, wint_t, wchar_t, size_t`);
const POSIX =
  list(`uid_t, gid_t, nlink_t, blksize_t, blkcnt_t, suseconds_t, useconds_t, key_t, id_t, clockid_t, timer_t,
  struct itimerval, struct timezone, char[PATH_MAX], char[NAME_MAX]`);
const LINUX =
  list(`uint_fast8_t, int_fast16_t, uint_fast32_t, struct in_addr, struct in6_addr, struct sockaddr, struct sockaddr_in,
  struct sockaddr_in6, struct sockaddr_storage, struct sockaddr_un, struct iovec, struct pollfd, struct ether_addr, struct ethhdr,
  socklen_t, fd_set, sigset_t, stack_t, pthread_t, pthread_mutex_t, pthread_cond_t, pthread_rwlock_t, sem_t, mbstate_t, fsblkcnt_t,
  rlim_t, __kernel_mode_t, __kernel_uid_t, __kernel_size_t, __kernel_off_t, __kernel_fsid_t, __aligned_u64, __sum16, __wsum,
  struct __kernel_timespec, Elf32_Off, Elf64_Addr, char[IFNAMSIZ], char[HOST_NAME_MAX], char[INET6_ADDRSTRLEN]`);
const WINDOWS =
  list(`struct in_addr, struct in6_addr, struct sockaddr_in6, struct sockaddr_storage, SOCKET, GUID, FILETIME, SYSTEMTIME,
  LUID, RECT, LARGE_INTEGER, DWORD_PTR, BOOL, LONG, WCHAR, HANDLE, char[MAX_PATH], char[INET6_ADDRSTRLEN]`);

const C_HEADERS = 'stdint stdarg wchar limits time sys/types sys/time';
const LINUX_HEADERS = `${C_HEADERS} unistd signal pthread semaphore poll elf sys/resource sys/uio sys/un arpa/inet net/if net/ethernet linux/types linux/time_types`;
const judgeOf = (name) => COMPILERS.find(([target]) => target === name);
const onLinux = (target, folder, flags = []) => ({
  judge: judgeOf(target),
  folder,
  flags,
  headers: LINUX_HEADERS,
  types: [...EVERYWHERE, ...POSIX, ...LINUX],
});
const cross = (target, folder) => onLinux(target, folder, [`-isystem${folder}`]);

for (const { judge, folder, flags, headers, types } of [
  onLinux('x86_64-linux', '/usr/include/linux'),
  onLinux('i386-linux', '/usr/include/x86_64-linux-gnu/gnu/stubs-32.h', [
    '-idirafter/usr/include/x86_64-linux-gnu',
  ]),
  cross('aarch64-linux', '/usr/aarch64-linux-gnu/include'),
  cross('powerpc-linux', '/usr/powerpc-linux-gnu/include'),
  {
    judge: judgeOf('arm-eabi'),
    folder: '/usr/include/newlib',
    flags: ['-isystem/usr/include/newlib'],
    headers: `${C_HEADERS} sys/syslimits`,
    types: [...EVERYWHERE, ...POSIX],
  },
  {
    judge: judgeOf('x86_64-windows').with(2, '--target=x86_64-w64-mingw32'),
    folder: '/usr/share/mingw-w64/include',
    flags: ['-isystem/usr/share/mingw-w64/include', '-DWIN32_LEAN_AND_MEAN'],
    headers: `winsock2 ws2tcpip ${C_HEADERS}`,
    // MinGW's own pid_t is wider than the int that ports to Microsoft's compiler use.
    types: [...EVERYWHERE.filter((type) => type !== 'pid_t'), ...WINDOWS],
  },
]) {
  const [target, compiler] = judge;
  test.skipIf(!compiler || !existsSync(folder))(`the system’s types on ${target}`, () => {
    const text = types
      .map((type, i) => `struct s${i} { char c; ${type.replace(/\[|$/, ' x$&')}; };\n`)
      .join('');
    const includes = headers.split(' ').map((name) => `#include <${name}.h>\n`);
    const probes = types.map(
      (_, i) => `const int probe${i}[] = { sizeof(struct s${i}), __builtin_offsetof(struct s${i}, x) };\n`,
    );
    const { intOf } = probe(judge, [...includes, text, ...probes].join(''), 'c', flags);
    const ours = listStructs({ text, target }).map(({ size, fields }, i) => [
      types[i],
      size,
      fields[1]?.offset / 8,
    ]);
    expect(ours).toEqual(types.map((type, i) => [type, intOf(`probe${i}`, 0), intOf(`probe${i}`, 1)]));
  });
}

test('a type whose size is the program’s choice says so, and follows the choice', () => {
  const read = (more) => listStructs({ text: 'struct a { off_t x; };', target: 'i386-linux', ...more })[0];
  expect(read()).toMatchObject({
    size: 4,
    guesses: [{ message: expect.stringContaining('_FILE_OFFSET_BITS') }],
  });
  expect(read({ defines: ['_FILE_OFFSET_BITS=64'] })).toMatchObject({ size: 8, guesses: [] });
  expect(read({ target: 'arm-eabi' }).guesses[0].message).toContain('newlib');
});

test('the source’s own definitions win, and its packing does not reach the system’s', () => {
  const sizeOf = (text) => listStructs({ text }).at(-1).size;
  expect(
    sizeOf(
      'struct timeval { int s, us; }; enum { PATH_MAX = 8 }; struct a { struct timeval t; char p[PATH_MAX]; };',
    ),
  ).toBe(16);
  expect(
    sizeOf('#pragma pack(1)\nstruct timeval; typedef struct timeval tv; struct a { char c; tv t[2]; };'),
  ).toBe(33);
});
