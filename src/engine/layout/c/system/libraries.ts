// Types that widely used headers take from their siblings. The same name could mean another type elsewhere, so each
// use is a guess, and says whose type was taken.

export const LIBRARY_TYPES: Record<string, string> = {
  lwIP: `
    typedef i8 err_t;
    typedef struct ip4_addr { u32 addr; } ip4_addr_t;
    typedef struct [[packed]] ip4_addr_packed { u32 addr; } ip4_addr_p_t;
    typedef struct [[packed]] ip6_addr_packed { u32 addr[4]; } ip6_addr_p_t;
    struct [[packed]] eth_addr { u8 addr[6]; };`,
  Linux: `
    typedef struct { u8 b[16]; } guid_t, uuid_le;
    typedef struct [[packed]] { u8 b[6]; } bdaddr_t;
    typedef struct { void *ss_sp; int ss_flags; size_t ss_size; } stack_t;
    typedef union sigval { int sival_int; void *sival_ptr; } sigval_t, __sigval_t;
    typedef void *__sighandler_t, *sighandler_t;
    union nf_inet_addr { __be32 ip; __be32 ip6[4]; };
    struct sock_filter { u16 code; u8 jt, jf; u32 k; };
    struct winsize { u16 ws_row, ws_col, ws_xpixel, ws_ypixel; };
    struct input_id { u16 bustype, vendor, product, version; };
    struct udphdr { __be16 source, dest, len; __sum16 check; };
    struct [[packed]] usb_ctrlrequest { u8 bRequestType, bRequest; __le16 wValue, wIndex, wLength; };`,
  glibc: `
    typedef struct { unsigned long words[128 / sizeof(long)]; } sigset_t, __sigset_t, cpu_set_t;`,
  'Sun RPC': `
    typedef i32 bool_t, enum_t;
    typedef u32 rpcprog_t, rpcvers_t, rpcproc_t, rpcprot_t, rpcport_t;
    typedef struct netobj { unsigned n_len; char *n_bytes; } netobj;`,
  Xlib: `
    typedef unsigned long XID, Window, Drawable, Pixmap, Colormap, Atom, VisualID, KeySym;
    typedef u8 KeyCode;
    typedef int Bool;`,
};
