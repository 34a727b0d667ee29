meta:
  id: gzip
  title: gzip data
  endian: le
  bit-endian: le
  encoding: ISO-8859-1
doc: |
  A header, a deflate stream and a checksum. The stream's length is not stored, so where several members
  are joined, this shows the header of the first and the checksum of the last.
seq:
  - { id: signature, contents: [0x1f, 0x8b] }
  - { id: method, type: u1, enum: method }
  - { id: flags, type: flags }
  - { id: modified, type: u4, doc: Seconds since 1970. Zero says nothing. }
  - { id: effort, type: u1, enum: effort }
  - { id: system, type: u1, enum: system }
  - { id: len_extra, type: u2, if: flags.has_extra }
  - { id: extra, size: len_extra, if: flags.has_extra }
  - { id: name, type: strz, if: flags.has_name }
  - { id: comment, type: strz, if: flags.has_comment }
  - id: header_crc
    type: u2
    -hex: true
    if: flags.has_header_crc
    doc: The low half of the CRC-32 of all before it.
  - { id: compressed, size: '[_io.size - _io.pos - 8, 0].max', doc: A raw deflate stream. }
  - { id: crc, type: u4, -hex: true, doc: CRC-32 of the original data. }
  - { id: len_original, type: u4, doc: Modulo 4 GiB. }

types:
  flags:
    seq:
      - { id: is_text, type: b1 }
      - { id: has_header_crc, type: b1 }
      - { id: has_extra, type: b1 }
      - { id: has_name, type: b1 }
      - { id: has_comment, type: b1 }
      - { id: reserved, type: b3 }

enums:
  method: { 8: deflate }
  effort: { 0: normal, 2: smallest, 4: fastest }
  system:
    0: fat
    1: amiga
    2: vms
    3: unix
    4: vm_cms
    5: atari
    6: hpfs
    7: macintosh
    8: z_system
    9: cp_m
    10: tops_20
    11: ntfs
    12: qdos
    13: risc_os
    19: macos
    255: unknown
