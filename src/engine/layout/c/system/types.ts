// The types that headers take from the system's, written as C. The source's own type of such a name wins.
import type { Target } from '../targets';
import { LIBRARY_TYPES } from './libraries';

const fastIntegers = [8, 16, 32, 64].map(
  (bits) =>
    `typedef __INT_FAST${bits}_TYPE__ int_fast${bits}_t; typedef __UINT_FAST${bits}_TYPE__ uint_fast${bits}_t;`,
);

const elf = [32, 64].map((bits) =>
  `typedef u16 ElfN_Half, ElfN_Section, ElfN_Versym; typedef u32 ElfN_Word; typedef i32 ElfN_Sword;
   typedef u64 ElfN_Xword; typedef i64 ElfN_Sxword; typedef u${bits} ElfN_Addr, ElfN_Off;`.replaceAll(
    'ElfN',
    `Elf${bits}`,
  ),
);

/** These are the same under every C library. */
const COMMON = `
${fastIntegers.join('\n')}
${elf.join('\n')}
typedef __WINT_TYPE__ wint_t;
typedef int sig_atomic_t;
typedef float float_t;
typedef double double_t;

#if defined(__x86_64__)
typedef struct { u32 next_integer, next_float; void *stack, *registers; } __builtin_va_list[1];
#elif defined(__aarch64__)
typedef struct { void *stack, *integers, *floats; int next_integer, next_float; } __builtin_va_list;
#elif defined(__powerpc__)
typedef struct { u8 next_integer, next_float; u16 unused; void *stack, *registers; } __builtin_va_list[1];
#else
typedef void *__builtin_va_list;
#endif
typedef __builtin_va_list va_list, __gnuc_va_list;

typedef u16 in_port_t, sa_family_t;
typedef u32 in_addr_t, socklen_t;
struct in_addr { in_addr_t s_addr; };
#ifdef _WIN32
struct [[aligned(2)]] in6_addr { u8 s6_addr[16]; };
#else
struct [[aligned(_Alignof(u32))]] in6_addr { u8 s6_addr[16]; };
#endif
struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; u8 sin_zero[8]; };
struct sockaddr_in6 {
  sa_family_t sin6_family; in_port_t sin6_port; u32 sin6_flowinfo; struct in6_addr sin6_addr; u32 sin6_scope_id;
};
struct ether_addr { u8 ether_addr_octet[6]; };
struct [[packed]] ethhdr { u8 h_dest[6], h_source[6]; __be16 h_proto; };
struct iovec { void *iov_base; size_t iov_len; };
struct pollfd { int fd; short events, revents; };

typedef u16 __sum16, __virtio16;
typedef u32 __wsum, __virtio32, __poll_t;
typedef u64 __virtio64;
typedef __u64 __aligned_u64 [[aligned(8)]];
typedef __s64 __aligned_s64 [[aligned(8)]];
typedef __be64 __aligned_be64 [[aligned(8)]];
typedef __le64 __aligned_le64 [[aligned(8)]];
typedef u16 __kernel_sa_family_t, __kernel_uid16_t, __kernel_gid16_t;
typedef u32 __kernel_uid32_t, __kernel_gid32_t;
typedef int __kernel_pid_t, __kernel_key_t, __kernel_mqd_t, __kernel_daddr_t, __kernel_timer_t, __kernel_clockid_t;
typedef int __kernel_rwf_t;
typedef long __kernel_off_t, __kernel_time_t, __kernel_old_time_t, __kernel_clock_t, __kernel_suseconds_t;
typedef unsigned long __kernel_ino_t;
typedef i64 __kernel_loff_t, __kernel_time64_t;
typedef size_t __kernel_size_t;
typedef ssize_t __kernel_ssize_t, __kernel_ptrdiff_t;
typedef char *__kernel_caddr_t, *caddr_t, *__caddr_t;
#ifdef __i386__
typedef u16 __kernel_mode_t, __kernel_uid_t, __kernel_gid_t;
#else
typedef u32 __kernel_mode_t, __kernel_uid_t, __kernel_gid_t;
#endif
typedef struct { int val[2]; } __kernel_fsid_t, fsid_t, __fsid_t;
struct __kernel_timespec { __kernel_time64_t tv_sec; i64 tv_nsec; };
struct __kernel_old_timeval { long tv_sec, tv_usec; };
struct [[aligned(sizeof(void *))]] __kernel_sockaddr_storage { __kernel_sa_family_t ss_family; u8 rest[126]; };
struct list_head { struct list_head *next, *prev; };

typedef struct _GUID { DWORD Data1; WORD Data2; WORD Data3; BYTE Data4[8]; } GUID, UUID, CLSID, IID;
typedef struct _FILETIME { DWORD dwLowDateTime; DWORD dwHighDateTime; } FILETIME;
typedef struct _SYSTEMTIME { WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds; } SYSTEMTIME;
typedef struct _LUID { DWORD LowPart; i32 HighPart; } LUID;
`;

const WINDOWS_GEOMETRY = `
typedef struct tagPOINT { i32 x, y; } POINT, POINTL;
typedef struct tagRECT { i32 left, top, right, bottom; } RECT, RECTL;
typedef struct tagSIZE { i32 cx, cy; } SIZE, SIZEL;
typedef struct _LIST_ENTRY { void *Flink, *Blink; } LIST_ENTRY;
`;

const TIME_STRUCTS = `
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
struct timespec { time_t tv_sec; long tv_nsec; };
struct itimerval { struct timeval it_interval, it_value; };
struct itimerspec { struct timespec it_interval, it_value; };
struct timezone { int tz_minuteswest, tz_dsttime; };
`;

const CALENDAR = 'int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;';

/** Where a long has 32 bits, a program chooses the widths of its offsets and times. */
const GLIBC = `
#if __SIZEOF_LONG__ == 4 && _FILE_OFFSET_BITS == 64
typedef i64 off_t, blkcnt_t;
typedef u64 ino_t, fsblkcnt_t, fsfilcnt_t, rlim_t;
#else
typedef long off_t, blkcnt_t;
typedef unsigned long ino_t, fsblkcnt_t, fsfilcnt_t, rlim_t;
#endif
#if __SIZEOF_LONG__ == 4 && _TIME_BITS == 64
typedef i64 time_t, suseconds_t;
#else
typedef long time_t, suseconds_t;
#endif
#ifdef __aarch64__
typedef u32 nlink_t, __nlink_t;
typedef int blksize_t, __blksize_t;
#else
typedef unsigned long nlink_t, __nlink_t;
typedef long blksize_t, __blksize_t;
#endif
typedef long clock_t, __clock_t, __time_t, __suseconds_t, __off_t, __blkcnt_t, __ssize_t, __syscall_slong_t, __fsword_t;
typedef unsigned long __ino_t, __fsblkcnt_t, __fsfilcnt_t, __rlim_t, __syscall_ulong_t, pthread_t, nfds_t;
typedef i64 __off64_t, __loff_t, blkcnt64_t, __blkcnt64_t, quad_t;
typedef u64 dev_t, __dev_t, ino64_t, __ino64_t, rlim64_t, __rlim64_t, __fsblkcnt64_t, __fsfilcnt64_t, u_quad_t;
typedef u32 uid_t, __uid_t, gid_t, __gid_t, mode_t, __mode_t, id_t, __id_t, useconds_t, __useconds_t, __socklen_t;
typedef u32 tcflag_t, speed_t, pthread_key_t;
typedef int pid_t, __pid_t, key_t, __key_t, clockid_t, __clockid_t, daddr_t, __daddr_t, mqd_t, pthread_once_t;
typedef u8 cc_t;
typedef void *timer_t, *locale_t, *iconv_t;
${TIME_STRUCTS}
struct tm { ${CALENDAR} long tm_gmtoff; const char *tm_zone; };
struct [[aligned(sizeof(long))]] sockaddr_storage { sa_family_t ss_family; u8 rest[126]; };
struct sockaddr_un { sa_family_t sun_family; char sun_path[108]; };
typedef struct { long fds_bits[128 / sizeof(long)]; } fd_set;
typedef struct { int count; u32 value; } mbstate_t, __mbstate_t;
#ifdef __aarch64__
typedef struct { long words[6]; } pthread_mutex_t;
#else
typedef struct { long words[sizeof(long) == 8 ? 5 : 6]; } pthread_mutex_t;
#endif
typedef struct { i64 words[6]; } pthread_cond_t;
typedef struct { long words[sizeof(long) == 8 ? 7 : 8]; } pthread_rwlock_t;
typedef struct { long words[4]; } sem_t;
`;

const NEWLIB = `
typedef i64 time_t;
typedef long off_t, _off_t, suseconds_t, blkcnt_t, blksize_t, key_t, daddr_t;
typedef unsigned long clock_t, clockid_t, timer_t, useconds_t;
typedef u16 uid_t, gid_t, ino_t, nlink_t;
typedef i16 dev_t;
typedef u32 mode_t, id_t;
typedef int pid_t;
${TIME_STRUCTS}
struct tm { ${CALENDAR} };
`;

const AVR_LIBC = `
typedef u32 time_t, clock_t, uid_t, gid_t, mode_t;
typedef i32 off_t, suseconds_t, pid_t;
${TIME_STRUCTS}
`;

const WINDOWS = `
typedef i64 time_t, __time64_t;
typedef long off_t, _off_t, clock_t, __time32_t;
typedef u32 dev_t, _dev_t, uid_t, gid_t;
typedef u16 ino_t, _ino_t, mode_t, ADDRESS_FAMILY;
typedef int pid_t;
typedef size_t SOCKET;
typedef struct in_addr IN_ADDR;
typedef struct in6_addr IN6_ADDR;
struct timeval { long tv_sec, tv_usec; };
struct timespec { time_t tv_sec; long tv_nsec; };
struct tm { ${CALENDAR} };
struct [[aligned(8)]] sockaddr_storage { sa_family_t ss_family; u8 rest[126]; };
${WINDOWS_GEOMETRY}
`;

const BY_LIBRARY = { glibc: GLIBC, newlib: NEWLIB, 'avr-libc': AVR_LIBC, Windows: WINDOWS };

/** The macros by which a source chooses among the system's types. */
export const SYSTEM_SWITCHES = ['_FILE_OFFSET_BITS', '_TIME_BITS'];

/** Types, and whose they are where to assume them is a guess. */
export interface SystemPart {
  text: string;
  owner?: string;
}

export function systemParts({ library }: Target): SystemPart[] {
  // A bare processor is used with many C libraries.
  const isBare = library === 'newlib' || library === 'avr-libc';
  return [
    { text: COMMON },
    { text: BY_LIBRARY[library], owner: isBare ? library : undefined },
    ...Object.entries(LIBRARY_TYPES).map(([owner, text]) => ({ owner, text })),
  ];
}
