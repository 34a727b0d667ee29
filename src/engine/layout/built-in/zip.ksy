meta:
  id: zip
  title: ZIP archive
  endian: le
  bit-endian: le
  encoding: CP437
doc: |
  Files, then a directory that lists them, then an end record that says where the directory is.
  An archive that has lost its end still shows its files.
seq:
  - id: files
    type: file(_index)
    repeat: until
    repeat-until: _io.eof or (has_end and _index + 1 >= num_entries)
    if: not has_end or num_entries > 0
instances:
  directory:
    pos: 'is_zip64 ? zip64_end.ofs_directory : end.ofs_directory'
    type: entry
    repeat: expr
    repeat-expr: num_entries
    if: has_end
  zip64_end: { pos: zip64_locator.ofs_zip64_end, type: zip64_end, if: is_zip64 }
  zip64_locator: { pos: ofs_end - 20, type: zip64_locator, if: is_zip64 }
  end: { pos: ofs_end, type: end }
  num_entries:
    value: 'is_zip64 ? zip64_end.num_entries : end.num_entries'
    if: has_end
  is_zip64:
    value: has_end and ofs_end >= 20 and before_end == 0x07064b50
  has_end:
    value: _io.size >= 22 and (usual_end == 0x06054b50 or end_search.last.is_found)
  ofs_end:
    value: 'has_end and usual_end != 0x06054b50 ? end_search.last.ofs_record : [_io.size - 22, 0].max'
  usual_end:
    pos: _io.size - 22
    type: u4
    -hex: true
    if: _io.size >= 22
    doc: The end record's signature is here, unless a comment follows the record.
  before_end:
    pos: ofs_end - 20
    type: u4
    -hex: true
    if: ofs_end >= 20
    doc: The ZIP64 locator's signature is here, if there is one.
  end_search:
    pos: '[_io.size - 22 - 0xffff, 0].max'
    type: end_candidate
    repeat: until
    repeat-until: _.is_found or _io.eof
    if: _io.size >= 22 and usual_end != 0x06054b50
    doc: Looks for the end record at each letter P, from as far back as the longest comment reaches.

types:
  file:
    to-string: &shown_name >-
      len_extra > 0 and extra.has_unicode_name and extra.unicode_name != name
      ? f"{extra.unicode_name} (also named {name})" : name
    params:
      - { id: index, type: u8 }
    seq:
      - { id: signature, contents: [PK, 3, 4] }
      - { id: version_needed, type: u2, doc: In tenths. }
      - { id: flags, type: flags }
      - { id: method, type: u2, enum: method }
      - { id: modified, type: dos_time }
      - { id: crc, type: u4, -hex: true, doc: CRC-32 of the original data. }
      - { id: len_compressed, type: u4 }
      - { id: len_original, type: u4 }
      - { id: len_name, type: u2 }
      - { id: len_extra, type: u2 }
      - { id: name, type: str, size: len_name, -utf8: flags.is_utf8 }
      - { id: extra, type: 'extra(true, true, false)', size: len_extra, if: len_extra > 0 }
      - id: directory_search
        size: 0
        repeat: until
        repeat-until: _root.directory[_index].name == name
        if: flags.has_descriptor and _root.has_end and _root.directory[index].name != name
        doc: Counts the entries up to this file's, where the directory has another order than the files.
      - id: data
        size: 'is_length_lost ? _io.size - _io.pos : len_data'
      - { id: descriptor, type: descriptor, if: flags.has_descriptor and not is_length_lost }
    instances:
      is_length_lost:
        -hidden: true
        value: flags.has_descriptor and not _root.has_end and (len_compressed == 0 or len_compressed == 0xffffffff)
        doc: The directory is missing, so the data is taken to reach to the end.
      len_data:
        if: not is_length_lost
        value: >-
          flags.has_descriptor and _root.has_end
          ? _root.directory[_root.directory[index].name == name ? index : directory_search.size - 1].len_data
          : len_compressed == 0xffffffff and len_extra > 0
          ? (extra.fields.last.id == extra_id::zip64 ? extra.fields : extra.more_fields).last
          .body.as<zip64_values>.len_compressed
          : len_compressed
        doc: For a file with a descriptor, only the directory says this in advance.

  descriptor:
    doc: What a writer that cannot seek learns only after the data.
    seq:
      - { id: signature, contents: [PK, 7, 8], if: 'ahead[0] == 0x08074b50' }
      - { id: crc, type: u4, -hex: true }
      - id: len_compressed
        type: &length { switch-on: is_wide, cases: { true: u8, false: u4 } }
      - { id: len_original, type: *length }
    instances:
      ahead:
        pos: _io.pos
        type: u4
        -hex: true
        repeat: expr
        repeat-expr: 7
        doc: A look at what follows the data.
      after_wide:
        value: 'ahead[ahead[0] == 0x08074b50 ? 6 : 5]'
        -hex: true
      is_wide:
        -hidden: true
        value: after_wide == 0x04034b50 or after_wide == 0x02014b50
        doc: Writers disagree on when lengths take 8 bytes, so this goes by where the next record starts.

  entry:
    to-string: *shown_name
    seq:
      - { id: signature, contents: [PK, 1, 2] }
      - { id: version_made_by, type: u1, doc: In tenths. }
      - { id: system, type: u1, enum: system }
      - { id: version_needed, type: u2, doc: In tenths. }
      - { id: flags, type: flags }
      - { id: method, type: u2, enum: method }
      - { id: modified, type: dos_time }
      - { id: crc, type: u4, -hex: true, doc: CRC-32 of the original data. }
      - { id: len_compressed, type: u4 }
      - { id: len_original, type: u4 }
      - { id: len_name, type: u2 }
      - { id: len_extra, type: u2 }
      - { id: len_comment, type: u2 }
      - { id: disk, type: u2 }
      - { id: internal_attributes, type: u2, -hex: true }
      - { id: external_attributes, type: u4, -hex: true, doc: On Unix the high half is the file's mode. }
      - { id: ofs_file, type: u4, -hex: true }
      - { id: name, type: str, size: len_name, -utf8: flags.is_utf8 }
      - id: extra
        type: extra(len_original == 0xffffffff, len_compressed == 0xffffffff, ofs_file == 0xffffffff)
        size: len_extra
        if: len_extra > 0
      - { id: comment, type: str, size: len_comment, -utf8: flags.is_utf8, if: len_comment > 0 }
    instances:
      len_data:
        value: >-
          len_compressed == 0xffffffff and len_extra > 0
          ? (extra.fields.last.id == extra_id::zip64 ? extra.fields : extra.more_fields).last
          .body.as<zip64_values>.len_compressed
          : len_compressed

  flags:
    seq:
      - { id: is_encrypted, type: b1 }
      - { id: method_options, type: b2 }
      - { id: has_descriptor, type: b1, doc: The CRC and the lengths follow the data. }
      - { id: is_enhanced_deflate, type: b1 }
      - { id: is_patch, type: b1 }
      - { id: is_strongly_encrypted, type: b1 }
      - { id: unused, type: b4 }
      - { id: is_utf8, type: b1, doc: Otherwise the name and comment are meant to be in code page 437. }
      - { id: reserved, type: b4 }

  dos_time:
    to-string: >-
      f"{1980 + years}-{month / 10}{month % 10}-{day / 10}{day % 10} {hour}:{minute / 10}{minute % 10}"
    seq:
      - { id: second_pairs, type: b5 }
      - { id: minute, type: b6 }
      - { id: hour, type: b5 }
      - { id: day, type: b5 }
      - { id: month, type: b4 }
      - { id: years, type: b7, doc: Since 1980. }

  extra:
    params:
      - { id: has_original, type: bool }
      - { id: has_compressed, type: bool }
      - { id: has_offset, type: bool }
    seq:
      - id: fields
        type: extra_field
        repeat: until
        repeat-until: &is_sought _.id == extra_id::zip64 or _.id == extra_id::unicode_name or _io.size - _io.pos < 4
        if: _io.size >= 4
        doc: Ends at the ZIP64 field or the Unicode name, so that these can be found.
      - { id: more_fields, type: extra_field, repeat: until, repeat-until: *is_sought, if: _io.size - _io.pos >= 4 }
      - id: last_fields
        type: extra_field
        repeat: until
        repeat-until: _io.size - _io.pos < 4
        if: _io.size - _io.pos >= 4
      - { id: padding, size-eos: true, if: not _io.eof }
    instances:
      has_unicode_name:
        -hidden: true
        value: >-
          _io.size >= 4 and (fields.last.id == extra_id::unicode_name ? fields.last.len_body > 5
          : _io.size - fields._sizeof >= 4 and more_fields.last.id == extra_id::unicode_name and
          more_fields.last.len_body > 5)
      unicode_name:
        value: '(fields.last.id == extra_id::unicode_name ? fields : more_fields).last.body.as<unicode_text>.text'
        if: has_unicode_name

  extra_field:
    to-string: id
    seq:
      - { id: id, type: u2, enum: extra_id }
      - { id: len_body, type: u2 }
      - id: body
        size: '[len_body, _io.size - _io.pos].min'
        type:
          switch-on: 'id == extra_id::zip64 or len_body >= 5 ? id.to_i : 0'
          cases:
            extra_id::zip64: zip64_values
            extra_id::unicode_name: unicode_text
            extra_id::unicode_comment: unicode_text

  unicode_text:
    to-string: text
    seq:
      - { id: version, type: u1 }
      - id: crc_of_replaced
        type: u4
        -hex: true
        doc: CRC-32 of the name or comment that this replaces. Where that has changed since, this is out of date.
      - { id: text, type: str, encoding: UTF-8, size-eos: true }

  zip64_values:
    doc: These replace the 32-bit fields that hold FFFFFFFF.
    seq:
      - { id: len_original, type: u8, if: _parent._parent.has_original and not _io.eof }
      - { id: len_compressed, type: u8, if: _parent._parent.has_compressed and not _io.eof }
      - { id: ofs_file, type: u8, -hex: true, if: _parent._parent.has_offset and not _io.eof }
      - { id: rest, size-eos: true, if: not _io.eof }

  zip64_end:
    seq:
      - { id: signature, contents: [PK, 6, 6] }
      - { id: len_rest, type: u8 }
      - { id: version_made_by, type: u1 }
      - { id: system, type: u1, enum: system }
      - { id: version_needed, type: u2 }
      - { id: disk, type: u4 }
      - { id: directory_disk, type: u4 }
      - { id: num_entries_on_disk, type: u8 }
      - { id: num_entries, type: u8 }
      - { id: len_directory, type: u8 }
      - { id: ofs_directory, type: u8, -hex: true }
      - { id: extensions, size: len_rest - 44, if: len_rest > 44 }

  zip64_locator:
    seq:
      - { id: signature, contents: [PK, 6, 7] }
      - { id: zip64_end_disk, type: u4 }
      - { id: ofs_zip64_end, type: u8, -hex: true }
      - { id: num_disks, type: u4 }

  end:
    seq:
      - { id: signature, contents: [PK, 5, 6] }
      - { id: disk, type: u2 }
      - { id: directory_disk, type: u2 }
      - { id: num_entries_on_disk, type: u2 }
      - { id: num_entries, type: u2 }
      - { id: len_directory, type: u4 }
      - { id: ofs_directory, type: u4, -hex: true }
      - { id: len_comment, type: u2 }
      - { id: comment, type: str, size: len_comment, -utf8: false, if: len_comment > 0 }

  end_candidate:
    to-string: 'is_found ? "the end record" : "passed over"'
    seq:
      - { id: passed, terminator: 0x50, eos-error: false }
      - { id: rest_of_record, size: 21, if: is_found }
    instances:
      ofs_record: { value: _io.pos - 1, -hex: true }
      probe: { pos: ofs_record, type: end_probe, if: ofs_record + 22 <= _io.size }
      is_found:
        -hidden: true
        value: >-
          ofs_record + 22 <= _io.size and probe.signature == 0x06054b50 and
          (ofs_record + 22 + probe.len_comment == _io.size or probe.ofs_directory + probe.len_directory == ofs_record)
        doc: The record of an archive stored within this one reaches neither the end nor the directory.

  end_probe:
    seq:
      - { id: signature, type: u4, -hex: true }
      - { id: counts, size: 8 }
      - { id: len_directory, type: u4 }
      - { id: ofs_directory, type: u4, -hex: true }
      - { id: len_comment, type: u2 }

enums:
  system: { 0: fat, 1: amiga, 2: vms, 3: unix, 6: hpfs, 7: macintosh, 10: ntfs, 14: vfat, 19: macos }
  method:
    0: stored
    1: shrunk
    6: imploded
    8: deflate
    9: deflate64
    12: bzip2
    14: lzma
    93: zstandard
    95: xz
    98: ppmd
    99: aes_encrypted
  extra_id:
    0x0001: zip64
    0x000a: ntfs_times
    0x000d: unix
    0x5455: unix_times
    0x5855: old_unix
    0x6375: unicode_comment
    0x7075: unicode_name
    0x7875: unix_owner
    0x9901: aes
    0xa220: growth_hint
    0xcafe: jar
    0xd935: alignment
