meta:
  id: gzip
  title: gzip data
  endian: le
  bit-endian: le
  encoding: ISO-8859-1
doc: One or more members, each with a header, a deflate stream and a checksum.
seq:
  - &signature { id: signature, contents: [0x1f, 0x8b] }
  - &method { id: method, type: u1, enum: method }
  - &flags { id: flags, type: flags }
  - &modified { id: modified, type: u4, doc: Seconds since 1970. Zero says nothing. }
  - &effort { id: effort, type: u1, enum: effort }
  - &system { id: system, type: u1, enum: system }
  - &len_extra { id: len_extra, type: u2, if: flags.has_extra }
  - &extra { id: extra, size: len_extra, if: flags.has_extra }
  - &name { id: name, type: strz, if: flags.has_name }
  - &comment { id: comment, type: strz, if: flags.has_comment }
  - &header_crc
    id: header_crc
    type: u2
    -hex: true
    if: flags.has_header_crc
    doc: The low half of the CRC-32 of all before it.
  - &compressed
    id: compressed
    size: '[_io.size - _io.pos - 8, 0].max'
    -deflate: true
    doc: A raw deflate stream. Its length is not stored, so it is found by inflating.
  - &crc { id: crc, type: u4, -hex: true, doc: CRC-32 of the original data. }
  - &len_original { id: len_original, type: u4, doc: Modulo 4 GiB. }
  - id: more_members
    type: member
    repeat: until
    repeat-until: not _.has_next
    if: has_next
instances: &look_ahead
  next: { -hidden: true, pos: _io.pos, type: u4, -hex: true, if: _io.size - _io.pos >= 4 }
  has_next:
    -hidden: true
    value: _io.size - _io.pos >= 4 and next & 0xe0ffffff == 0x00088b1f

types:
  member:
    to-string: 'f"{len_original} bytes"'
    seq:
      - *signature
      - *method
      - *flags
      - *modified
      - *effort
      - *system
      - *len_extra
      - *extra
      - *name
      - *comment
      - *header_crc
      - *compressed
      - *crc
      - *len_original
    instances: *look_ahead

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
