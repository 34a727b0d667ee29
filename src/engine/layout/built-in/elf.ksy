meta:
  id: elf
  title: ELF executable
  encoding: UTF-8
  endian:
    switch-on: order_byte
    cases: { 2: be, _: le }
doc: A program, library, object file or core dump. Segments are what is loaded, and sections what is linked.
seq:
  - { id: signature, contents: [0x7f, ELF] }
  - id: width
    type: u1
    enum: width
    valid: { any-of: [width::bits32, width::bits64] }
  - { id: byte_order, type: u1, enum: byte_order }
  - { id: header_version, type: u1 }
  - { id: abi, type: u1, enum: abi }
  - { id: abi_version, type: u1 }
  - { id: padding, size: 7 }
  - { id: type, type: u2, enum: file_type }
  - { id: machine, type: u2, enum: machine }
  - { id: version, type: u4 }
  - id: entry_point
    -hex: true
    type: &word { switch-on: _root.is_wide, cases: { true: u8, false: u4 } }
  - { id: ofs_segments, type: *word, -hex: true }
  - { id: ofs_sections, type: *word, -hex: true }
  - { id: flags, type: u4, -hex: true, doc: Their meaning depends on the machine. }
  - { id: len_header, type: u2 }
  - { id: len_segment_header, type: u2 }
  - { id: num_segments, type: u2 }
  - { id: len_section_header, type: u2 }
  - { id: num_sections, type: u2 }
  - { id: names_section, type: u2, doc: The index of the section that holds the names of sections. }
instances:
  segments:
    pos: ofs_segments
    type: segment
    size: len_segment_header
    repeat: expr
    repeat-expr: 'num_segments == 0xffff ? large_counts.num_segments : num_segments'
    if: ofs_segments != 0
    doc: The program headers.
  sections:
    pos: ofs_sections
    type: section
    size: len_section_header
    repeat: expr
    repeat-expr: 'num_sections == 0 ? large_counts.num_sections : num_sections'
    if: ofs_sections != 0
  large_counts:
    pos: 'ofs_sections + (is_wide ? 32 : 20)'
    type: large_counts
    if: ofs_sections != 0 and (num_sections == 0 or num_segments == 0xffff or names_section == 0xffff)
    doc: Numbers too large for the header are kept in section 0.
  is_wide: { -hidden: true, value: width == width::bits64 }
  order_byte: { -hidden: true, pos: 5, type: u1, doc: Decides the byte order. }

types:
  large_counts:
    seq:
      - { id: num_sections, type: *word }
      - { id: names_section, type: u4 }
      - { id: num_segments, type: u4 }

  segment:
    to-string: type
    seq:
      - { id: type, type: u4, enum: segment_type }
      - { id: access, type: u4, enum: access, if: _root.is_wide }
      - { id: ofs_body, type: *word, -hex: true }
      - { id: address, type: *word, -hex: true }
      - { id: physical_address, type: *word, -hex: true }
      - { id: len_body, type: *word }
      - { id: len_in_memory, type: *word }
      - { id: access32, type: u4, enum: access, if: not _root.is_wide }
      - { id: alignment, type: *word }
    instances:
      interpreter:
        io: _root._io
        pos: ofs_body
        size: len_body
        type: strz
        if: type == segment_type::interpreter and len_body > 0
      body:
        io: _root._io
        pos: ofs_body
        size: len_body
        if: _root.ofs_sections == 0 and type != segment_type::interpreter and len_body > 0
        doc: Shown where there are no sections to divide it.
        type:
          switch-on: type
          cases:
            segment_type::dynamic: dynamic_table(0)
            segment_type::note: notes(alignment)

  section:
    to-string: 'ofs_name != 0 and _root.names_section != 0 ? name : ""'
    seq:
      - { id: ofs_name, type: u4 }
      - { id: type, type: u4, enum: section_type }
      - { id: flags, type: *word, -hex: true, doc: '1 is writable, 2 loaded, 4 executable, 0x800 compressed.' }
      - { id: address, type: *word, -hex: true }
      - { id: ofs_body, type: *word, -hex: true }
      - { id: len_body, type: *word }
      - { id: link, type: u4, doc: The index of a related section such as its string table. }
      - { id: info, type: u4 }
      - { id: alignment, type: *word }
      - { id: len_entry, type: *word }
    instances:
      name:
        io: _root._io
        pos: >-
          ofs_name +
          _root.sections[_root.names_section == 0xffff ? _root.large_counts.names_section : _root.names_section].ofs_body
        type: strz
        if: ofs_name != 0 and _root.names_section != 0
      body:
        io: _root._io
        pos: ofs_body
        size: len_body
        if: type != section_type::unused and type != section_type::no_bits and len_body > 0
        type:
          # MIPS64 has relocations of its own, whose cases are the section types negated.
          switch-on: >-
            _root.is_wide and _root.machine == machine::mips and
            (type == section_type::relocations or type == section_type::relocations_with_addends) ? -type.to_i : type.to_i
          cases:
            -9: mips64_relocation_table(false)
            -4: mips64_relocation_table(true)
            section_type::symbols: symbol_table(_root.sections[link].ofs_body)
            section_type::dynamic_symbols: symbol_table(_root.sections[link].ofs_body)
            section_type::dynamic: dynamic_table(_root.sections[link].ofs_body)
            section_type::strings: string_table
            section_type::relocations: relocation_table(false)
            section_type::relocations_with_addends: relocation_table(true)
            section_type::note: notes(alignment)

  string_table:
    seq:
      - { id: strings, type: strz, eos-error: false, repeat: eos }

  symbol_table:
    params:
      - { id: ofs_strings, type: u8 }
    seq:
      - id: symbols
        type: { switch-on: _root.is_wide, cases: { true: symbol64, false: symbol32 } }
        repeat: eos

  symbol32:
    to-string: name
    seq:
      - { id: ofs_name, type: u4 }
      - { id: value, type: u4, -hex: true }
      - { id: len_object, type: u4 }
      - { id: binding, type: b4, enum: binding }
      - { id: type, type: b4, enum: symbol_type }
      - { id: machine_flags, type: b6 }
      - { id: visibility, type: b2, enum: visibility }
      - &symbol_section { id: section, type: u2, doc: '0 is undefined, 65521 absolute, 65522 common.' }
    instances:
      name: &symbol_name { io: _root._io, pos: _parent.ofs_strings + ofs_name, type: strz }

  symbol64:
    to-string: name
    seq:
      - { id: ofs_name, type: u4 }
      - { id: binding, type: b4, enum: binding }
      - { id: type, type: b4, enum: symbol_type }
      - { id: machine_flags, type: b6 }
      - { id: visibility, type: b2, enum: visibility }
      - *symbol_section
      - { id: value, type: u8, -hex: true }
      - { id: len_object, type: u8 }
    instances:
      name: *symbol_name

  dynamic_table:
    params:
      - { id: ofs_strings, type: u8, doc: Zero where it is not known. }
    seq:
      - { id: entries, type: dynamic_entry, repeat: until, repeat-until: _.tag == dynamic_tag::end or _io.eof }

  dynamic_entry:
    to-string: tag
    seq:
      - { id: tag, type: *word, enum: dynamic_tag }
      - { id: value, type: *word, -hex: true }
    instances:
      text:
        io: _root._io
        pos: _parent.ofs_strings + value
        type: strz
        if: >-
          _parent.ofs_strings != 0 and (tag == dynamic_tag::needed or tag == dynamic_tag::soname or
          tag == dynamic_tag::rpath or tag == dynamic_tag::runpath)

  relocation_table:
    params:
      - { id: has_addends, type: bool }
    seq:
      - { id: relocations, type: relocation, repeat: eos }

  mips64_relocation_table:
    params:
      - { id: has_addends, type: bool }
    seq:
      - { id: relocations, type: mips64_relocation, repeat: eos }

  relocation:
    to-string: 'f"symbol {info >> (_root.is_wide ? 32 : 8)}"'
    seq:
      - { id: address, type: *word, -hex: true }
      - { id: info, type: *word, -hex: true, doc: The symbol's index above the kind of relocation. }
      - id: addend
        type: { switch-on: _root.is_wide, cases: { true: s8, false: s4 } }
        if: _parent.has_addends

  mips64_relocation:
    to-string: 'f"symbol {symbol}"'
    doc: Up to three relocations of one place, applied in turn. Its fields have this order in both byte orders.
    seq:
      - { id: address, type: u8, -hex: true }
      - { id: symbol, type: u4 }
      - { id: special_symbol, type: u1 }
      - { id: type3, type: u1 }
      - { id: type2, type: u1 }
      - { id: type, type: u1 }
      - { id: addend, type: s8, if: _parent.has_addends }
    instances:
      info:
        value: symbol << 32 | special_symbol << 24 | type3 << 16 | type2 << 8 | type
        -hex: true
        doc: As readelf prints it.

  notes:
    params:
      - { id: alignment, type: u8 }
    seq:
      - { id: notes, type: 'note(alignment == 8 ? 8 : 4)', repeat: eos }

  note:
    to-string: 'f"{owner} {type}"'
    params:
      - { id: step, type: u1 }
    seq:
      - { id: len_owner, type: u4 }
      - { id: len_data, type: u4 }
      - { id: type, type: u4, doc: Its meaning depends on the owner. GNU 3 is the build ID. }
      - { id: owner, type: strz, size: len_owner }
      - { id: owner_padding, size: step - _io.pos % step, if: _io.pos % step != 0 and not _io.eof }
      - { id: data, size: len_data }
      - { id: data_padding, size: step - _io.pos % step, if: _io.pos % step != 0 and not _io.eof }

enums:
  width: { 1: bits32, 2: bits64 }
  byte_order: { 1: little, 2: big }
  abi: { 0: system_v, 1: hp_ux, 2: netbsd, 3: gnu, 6: solaris, 9: freebsd, 12: openbsd, 97: arm, 255: standalone }
  file_type: { 0: none, 1: relocatable, 2: executable, 3: shared, 4: core }
  binding: { 0: local, 1: global, 2: weak, 10: unique }
  symbol_type: { 0: none, 1: object, 2: function, 3: section, 4: file, 5: common, 6: thread_local, 10: indirect }
  visibility: { 0: default, 1: internal, 2: hidden, 3: protected }
  access:
    0: none
    1: execute
    2: write
    3: write_execute
    4: read
    5: read_execute
    6: read_write
    7: read_write_execute
  machine:
    0: none
    2: sparc
    3: x86
    4: m68k
    8: mips
    20: powerpc
    21: powerpc64
    22: s390
    40: arm
    42: superh
    43: sparc_v9
    50: itanium
    62: x86_64
    83: avr
    94: xtensa
    105: msp430
    183: aarch64
    190: cuda
    224: amd_gpu
    243: risc_v
    247: bpf
    258: loongarch
  segment_type:
    0: unused
    1: load
    2: dynamic
    3: interpreter
    4: note
    6: program_headers
    7: thread_local
    0x6474e550: gnu_eh_frame
    0x6474e551: gnu_stack
    0x6474e552: gnu_relro
    0x6474e553: gnu_property
  section_type:
    0: unused
    1: program_bits
    2: symbols
    3: strings
    4: relocations_with_addends
    5: hash
    6: dynamic
    7: note
    8: no_bits
    9: relocations
    11: dynamic_symbols
    14: init_array
    15: fini_array
    16: preinit_array
    17: group
    18: symbol_section_indices
    19: relative_relocations
    0x6ffffff5: gnu_attributes
    0x6ffffff6: gnu_hash
    0x6ffffffd: version_definitions
    0x6ffffffe: version_needs
    0x6fffffff: symbol_versions
  dynamic_tag:
    0: end
    1: needed
    2: pltrelsz
    3: pltgot
    4: hash
    5: strtab
    6: symtab
    7: rela
    8: relasz
    9: relaent
    10: strsz
    11: syment
    12: init
    13: fini
    14: soname
    15: rpath
    16: symbolic
    17: rel
    18: relsz
    19: relent
    20: pltrel
    21: debug
    22: textrel
    23: jmprel
    24: bind_now
    25: init_array
    26: fini_array
    27: init_arraysz
    28: fini_arraysz
    29: runpath
    30: flags
    32: preinit_array
    33: preinit_arraysz
    35: relrsz
    36: relr
    37: relrent
    0x6ffffef5: gnu_hash
    0x6ffffff0: versym
    0x6ffffff9: relacount
    0x6ffffffa: relcount
    0x6ffffffb: flags_1
    0x6ffffffc: verdef
    0x6ffffffd: verdefnum
    0x6ffffffe: verneed
    0x6fffffff: verneednum
