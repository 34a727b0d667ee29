meta:
  id: tiff
  title: TIFF image
  encoding: UTF-8
  endian:
    switch-on: first_byte
    cases: { 0x4d: be, _: le }
doc: A chain of directories, one for each page, whose tagged entries describe the image. Covers BigTIFF too.
seq:
  - id: byte_order
    type: u2be
    enum: byte_order
    valid: { any-of: [byte_order::little, byte_order::big] }
  - id: version
    type: u2
    enum: version
    valid: { any-of: [version::classic, version::big_tiff] }
  - { id: len_offset, type: u2, if: version == version::big_tiff }
  - { id: reserved, type: u2, if: version == version::big_tiff }
  - id: ofs_first_directory
    -hex: true
    type: &word { switch-on: _root.len_word, cases: { 4: u4, 8: u8 } }
instances:
  first_byte: { -hidden: true, pos: 0, type: u1, -hex: true, doc: Decides the byte order. }
  len_word:
    value: 'version == version::big_tiff ? 8 : 4'
  pages:
    type: 'page(_index == 0 ? ofs_first_directory : pages[_index - 1].directory.ofs_next)'
    repeat: until
    repeat-until: _.directory.ofs_next == 0
    -chain: _.ofs_directory

types:
  page:
    to-string: 'f"{directory.num_entries} entries"'
    params:
      - { id: ofs_directory, type: u8 }
    instances:
      directory: { io: _root._io, pos: ofs_directory, type: directory }

  directory:
    to-string: 'f"{num_entries} entries"'
    seq:
      - id: num_entries
        type: { switch-on: _root.len_word, cases: { 4: u2, 8: u8 } }
      - id: entries
        type: entry(_index)
        size: 4 + 2 * _root.len_word
        repeat: expr
        repeat-expr: num_entries
      - { id: ofs_next, type: *word, -hex: true, doc: Zero ends the chain. }

  entry:
    to-string: tag
    params:
      - { id: index, type: u8 }
    seq:
      - { id: tag, type: u2, enum: tag }
      - { id: type, type: u2, enum: value_type }
      - { id: count, type: *word }
      - id: ofs_values
        type: *word
        -hex: true
        if: len_values > _root.len_word
        doc: Values that fit in this field stand here instead.
    instances:
      len_values:
        value: 'type.to_i > 18 ? 0 : count * [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8][type.to_i]'
      text:
        io: &values_io 'len_values > _root.len_word ? _root._io : _io'
        pos: &values_pos 'len_values > _root.len_word ? ofs_values : 4 + _root.len_word'
        size: len_values
        type: strz
        if: type == value_type::ascii
      bytes:
        io: *values_io
        pos: *values_pos
        size: len_values
        if: type == value_type::byte or type == value_type::undefined
      values:
        io: *values_io
        pos: *values_pos
        repeat: expr
        repeat-expr: count
        if: len_values > 0 and type.to_i > 2 and type != value_type::undefined
        type:
          switch-on: type
          cases:
            value_type::short: u2
            value_type::long: u4
            value_type::long8: u8
            value_type::signed_byte: s1
            value_type::signed_short: s2
            value_type::signed_long: s4
            value_type::signed_long8: s8
            value_type::rational: rational
            value_type::signed_rational: signed_rational
            value_type::float: f4
            value_type::double: f8
            value_type::directory: u4
            value_type::directory8: u8
      directories:
        type: page(values[_index].as<u8>)
        repeat: expr
        repeat-expr: count
        if: >-
          (tag == tag::sub_directories or tag == tag::exif_directory or tag == tag::gps_directory) and
          (type == value_type::long or type == value_type::directory or type.to_i >= 16)
      offsets_index:
        if: tag == tag::strip_byte_counts or tag == tag::tile_byte_counts
        value: >-
          index >= 1 and _parent.entries[index - 1].tag == tag::tile_offsets ? index - 1
          : index >= 1 and _parent.entries[index - 1].tag == tag::strip_offsets ? index - 1
          : index >= 2 and _parent.entries[index - 2].tag == tag::strip_offsets ? index - 2
          : index >= 3 and _parent.entries[index - 3].tag == tag::strip_offsets ? index - 3
          : index >= 4 and _parent.entries[index - 4].tag == tag::strip_offsets ? index - 4 : -1
        doc: The entry that says where the pieces lie. Entries are sorted by tag, so it is at most four back.
      pieces:
        type: piece(_parent.entries[offsets_index].values[_index].as<u8>, values[_index].as<u8>)
        repeat: expr
        repeat-expr: count
        if: (tag == tag::strip_byte_counts or tag == tag::tile_byte_counts) and offsets_index >= 0
        doc: The strips or tiles, which hold the pixels.

  piece:
    to-string: 'f"{len_data} bytes"'
    params:
      - { id: ofs_data, type: u8 }
      - { id: len_data, type: u8 }
    instances:
      data: { io: _root._io, pos: ofs_data, size: len_data }

  rational:
    to-string: 'f"{numerator} / {denominator}"'
    seq:
      - { id: numerator, type: u4 }
      - { id: denominator, type: u4 }

  signed_rational:
    to-string: 'f"{numerator} / {denominator}"'
    seq:
      - { id: numerator, type: s4 }
      - { id: denominator, type: s4 }

enums:
  byte_order: { 0x4949: little, 0x4d4d: big }
  version: { 42: classic, 43: big_tiff }
  value_type:
    1: byte
    2: ascii
    3: short
    4: long
    5: rational
    6: signed_byte
    7: undefined
    8: signed_short
    9: signed_long
    10: signed_rational
    11: float
    12: double
    13: directory
    16: long8
    17: signed_long8
    18: directory8
  tag:
    254: new_subfile_type
    255: subfile_type
    256: image_width
    257: image_height
    258: bits_per_sample
    259: compression
    262: photometric_interpretation
    266: fill_order
    269: document_name
    270: image_description
    271: make
    272: model
    273: strip_offsets
    274: orientation
    277: samples_per_pixel
    278: rows_per_strip
    279: strip_byte_counts
    280: min_sample_value
    281: max_sample_value
    282: x_resolution
    283: y_resolution
    284: planar_configuration
    285: page_name
    286: x_position
    287: y_position
    296: resolution_unit
    297: page_number
    305: software
    306: date_time
    315: artist
    316: host_computer
    317: predictor
    318: white_point
    319: primary_chromaticities
    320: colour_map
    322: tile_width
    323: tile_height
    324: tile_offsets
    325: tile_byte_counts
    330: sub_directories
    338: extra_samples
    339: sample_format
    347: jpeg_tables
    513: jpeg_offset
    514: jpeg_length
    530: ycbcr_subsampling
    531: ycbcr_positioning
    532: reference_black_white
    700: xmp
    33432: copyright
    33434: exposure_time
    33437: f_number
    33550: model_pixel_scale
    33723: iptc
    33922: model_tie_points
    34377: photoshop
    34665: exif_directory
    34675: icc_profile
    34735: geo_key_directory
    34853: gps_directory
    34855: iso_speed
    36864: exif_version
    36867: date_time_original
    37386: focal_length
    37500: maker_note
    50706: dng_version
