meta:
  id: sqlite
  title: SQLite database
  endian: be
doc: Pages of one size. The first starts with the header, and holds the root of the schema table.
seq:
  - { id: header, type: header }
  - { id: rest_of_first_page, size: len_page - 100 }
  - id: pages
    size: len_page
    repeat: expr
    repeat-expr: >-
      header.num_pages > 0 and header.version_valid_for == header.change_counter
      ? header.num_pages - 1 : (_io.size - 1) / len_page
    doc: SQLite counts pages from 1 and this list starts with page 2.
instances:
  len_page:
    value: 'header.page_size == 1 ? 65536 : header.page_size'

types:
  header:
    seq:
      - { id: signature, contents: [SQLite format 3, 0] }
      - id: page_size
        type: u2
        valid: { expr: _ == 1 or (_ >= 512 and (_ & (_ - 1)) == 0) }
        doc: A power of two. 1 stands for 65536.
      - { id: write_version, type: u1, enum: journal }
      - { id: read_version, type: u1, enum: journal }
      - { id: reserved_per_page, type: u1, doc: Bytes left to extensions at the end of each page. }
      - { id: max_payload_fraction, type: u1, doc: Always 64. }
      - { id: min_payload_fraction, type: u1, doc: Always 32. }
      - { id: leaf_payload_fraction, type: u1, doc: Always 32. }
      - { id: change_counter, type: u4 }
      - { id: num_pages, type: u4, doc: Holds only while version_valid_for equals change_counter. }
      - { id: first_free_list_page, type: u4 }
      - { id: num_free_pages, type: u4 }
      - { id: schema_cookie, type: u4, doc: Goes up with each change of the schema. }
      - { id: schema_format, type: u4 }
      - { id: default_cache_size, type: s4 }
      - { id: largest_root_page, type: u4, doc: Zero without auto-vacuum. }
      - { id: text_encoding, type: u4, enum: text_encoding }
      - { id: user_version, type: s4, doc: PRAGMA user_version. }
      - { id: is_vacuum_incremental, type: u4 }
      - { id: application_id, type: u4, -hex: true, doc: PRAGMA application_id. }
      - { id: reserved, size: 20 }
      - { id: version_valid_for, type: u4 }
      - { id: library_version, type: u4, doc: Of the last writer. 3045001 is 3.45.1. }

enums:
  journal: { 1: rollback, 2: write_ahead_log }
  text_encoding: { 1: utf8, 2: utf16le, 3: utf16be }
