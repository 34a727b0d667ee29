meta:
  id: pe
  title: PE executable
  endian: le
  encoding: UTF-8
doc: A Windows or UEFI program or library. An RVA is an address in memory that counts from the image base.
seq:
  - { id: dos_header, type: dos_header }
  - id: dos_program
    size: dos_header.ofs_pe - 64
    if: dos_header.ofs_pe > 64
instances:
  header: { pos: dos_header.ofs_pe, type: header }
  optional_header:
    pos: dos_header.ofs_pe + 24
    type: optional_header
    doc: The loader reads all of it, even where the header gives it a shorter length.
  sections:
    pos: dos_header.ofs_pe + 24 + header.len_optional_header
    type: section
    repeat: expr
    repeat-expr: header.num_sections

types:
  dos_header:
    seq:
      - { id: signature, contents: MZ }
      - { id: len_last_page, type: u2 }
      - { id: num_pages, type: u2 }
      - { id: num_relocations, type: u2 }
      - { id: num_header_paragraphs, type: u2 }
      - { id: min_extra_paragraphs, type: u2 }
      - { id: max_extra_paragraphs, type: u2 }
      - { id: initial_ss, type: u2, -hex: true }
      - { id: initial_sp, type: u2, -hex: true }
      - { id: checksum, type: u2, -hex: true }
      - { id: initial_ip, type: u2, -hex: true }
      - { id: initial_cs, type: u2, -hex: true }
      - { id: ofs_relocations, type: u2, -hex: true }
      - { id: overlay_number, type: u2 }
      - { id: reserved, size: 32 }
      - { id: ofs_pe, type: u4, -hex: true }

  header:
    to-string: machine
    seq:
      - { id: signature, contents: [PE, 0, 0] }
      - { id: machine, type: u2, enum: machine }
      - { id: num_sections, type: u2 }
      - { id: linked, type: u4, doc: Seconds since 1970. A reproducible build has a hash here. }
      - { id: ofs_symbols, type: u4, -hex: true }
      - { id: num_symbols, type: u4 }
      - { id: len_optional_header, type: u2 }
      - { id: flags, type: u2, -hex: true, doc: '2 is executable, 0x20 aware of large addresses, 0x2000 a DLL.' }

  optional_header:
    to-string: format
    seq:
      - id: format
        type: u2
        enum: format
        valid: { any-of: [format::pe32, format::pe32_plus] }
      - { id: linker_major, type: u1 }
      - { id: linker_minor, type: u1 }
      - { id: len_code, type: u4 }
      - { id: len_initialised_data, type: u4 }
      - { id: len_uninitialised_data, type: u4 }
      - { id: entry_point_rva, type: u4, -hex: true }
      - { id: code_rva, type: u4, -hex: true }
      - { id: data_rva, type: u4, -hex: true, if: format == format::pe32 }
      - id: image_base
        -hex: true
        type: &word
          switch-on: format
          cases:
            format::pe32_plus: u8
            _: u4
      - { id: section_alignment, type: u4 }
      - { id: file_alignment, type: u4 }
      - { id: system_major, type: u2 }
      - { id: system_minor, type: u2 }
      - { id: image_major, type: u2 }
      - { id: image_minor, type: u2 }
      - { id: subsystem_major, type: u2 }
      - { id: subsystem_minor, type: u2 }
      - { id: reserved, type: u4 }
      - { id: len_image, type: u4, doc: In memory. }
      - { id: len_headers, type: u4 }
      - { id: checksum, type: u4, -hex: true }
      - { id: subsystem, type: u2, enum: subsystem }
      - { id: dll_flags, type: u2, -hex: true, doc: '0x40 allows ASLR, 0x100 DEP, 0x4000 Control Flow Guard.' }
      - { id: stack_reserve, type: *word }
      - { id: stack_commit, type: *word }
      - { id: heap_reserve, type: *word }
      - { id: heap_commit, type: *word }
      - { id: loader_flags, type: u4, -hex: true }
      - { id: num_directories, type: u4 }
      - { id: directories, type: directory(_index), repeat: expr, repeat-expr: '[num_directories, 16].min' }

  directory:
    to-string: kind
    params:
      - { id: index, type: u4 }
    seq:
      - { id: rva, type: u4, -hex: true, doc: For certificates this is an offset in the file. }
      - { id: len_table, type: u4 }
    instances:
      kind: { value: index, enum: directory_kind }

  section:
    to-string: name
    seq:
      - { id: name, type: strz, size: 8 }
      - { id: len_in_memory, type: u4 }
      - { id: rva, type: u4, -hex: true }
      - { id: len_body, type: u4 }
      - { id: ofs_body, type: u4, -hex: true }
      - { id: ofs_relocations, type: u4, -hex: true }
      - { id: ofs_line_numbers, type: u4, -hex: true }
      - { id: num_relocations, type: u2 }
      - { id: num_line_numbers, type: u2 }
      - id: flags
        type: u4
        -hex: true
        doc: 0x20 holds code. 0x20000000 is executable, 0x40000000 readable, 0x80000000 writable.
    instances:
      body: { pos: ofs_body, size: len_body, if: ofs_body != 0 and len_body > 0 }

enums:
  format: { 0x10b: pe32, 0x20b: pe32_plus }
  machine:
    0x0000: any
    0x014c: x86
    0x0166: mips
    0x01c0: arm
    0x01c2: thumb
    0x01c4: thumb2
    0x01f0: powerpc
    0x0200: itanium
    0x0ebc: efi_byte_code
    0x5032: risc_v32
    0x5064: risc_v64
    0x6264: loongarch64
    0x8664: x86_64
    0xaa64: arm64
  subsystem:
    0: unknown
    1: native
    2: windows
    3: console
    5: os2_console
    7: posix_console
    9: windows_ce
    10: efi_application
    11: efi_boot_driver
    12: efi_runtime_driver
    13: efi_rom
    14: xbox
    16: boot_application
  directory_kind:
    0: exports
    1: imports
    2: resources
    3: exceptions
    4: certificates
    5: base_relocations
    6: debug
    7: architecture
    8: global_pointer
    9: thread_local
    10: load_configuration
    11: bound_imports
    12: import_addresses
    13: delayed_imports
    14: clr_header
    15: reserved
