meta:
  id: bmp
  title: BMP image
  endian: le
doc: A Windows or OS/2 bitmap. The length of its header tells the versions apart.
seq:
  - { id: signature, contents: BM }
  - { id: len_file, type: u4 }
  - { id: reserved, size: 4 }
  - { id: ofs_pixels, type: u4, -hex: true }
  - { id: len_header, type: u4, doc: 'Counts itself. 12 is the core header, 40 version 3, 108 version 4, 124 version 5.' }
  - { id: header, type: header, size: len_header - 4 }
  - id: masks
    type: u4
    -hex: true
    repeat: expr
    repeat-expr: 'header.compression == compression::bit_fields ? 3 : 4'
    if: >-
      len_header == 40 and
      (header.compression == compression::bit_fields or header.compression == compression::alpha_bit_fields)
    doc: The bits of a pixel that hold red, green, blue and alpha.
  - id: palette
    type: colour
    repeat: expr
    repeat-expr: '[header.num_colours, (ofs_pixels - _io.pos) / (len_header == 12 ? 3 : 4)].min'
    if: header.num_colours > 0 and ofs_pixels > _io.pos
  - { id: gap, size: ofs_pixels - _io.pos, if: ofs_pixels > _io.pos }
  - id: pixels
    size: >-
      not header.is_compressed ? header.len_row * (header.height < 0 ? -header.height : header.height)
      : header.len_pixels > 0 ? header.len_pixels : (len_file > _io.pos ? len_file : _io.size) - _io.pos
    doc: Rows from the bottom up, or from the top down where the height is negative.
  - id: trailing_data
    size: '[len_file, _io.size].min - _io.pos'
    if: len_file > _io.pos and not _io.eof
    doc: Padding or a colour profile, as far as len_file reaches.

types:
  header:
    to-string: 'f"{width} × {height}, {bits_per_pixel} bits"'
    seq:
      - id: width
        type: { switch-on: _parent.len_header, cases: { 12: u2, _: s4 } }
      - id: height
        type: { switch-on: _parent.len_header, cases: { 12: u2, _: s4 } }
      - { id: planes, type: u2 }
      - { id: bits_per_pixel, type: u2 }
      - { id: compression, type: u4, enum: compression, if: _parent.len_header >= 40 }
      - { id: len_pixels, type: u4, if: _parent.len_header >= 40, doc: May be zero without compression. }
      - { id: horizontal_density, type: s4, if: _parent.len_header >= 40, doc: Pixels per metre. }
      - { id: vertical_density, type: s4, if: _parent.len_header >= 40, doc: Pixels per metre. }
      - { id: colours_used, type: u4, if: _parent.len_header >= 40, doc: Zero stands for a full palette. }
      - { id: colours_needed, type: u4, if: _parent.len_header >= 40 }
      - { id: os2_fields, size: 24, if: _parent.len_header == 64 }
      - { id: red_mask, type: u4, -hex: true, if: _parent.len_header >= 52 and not _io.eof }
      - { id: green_mask, type: u4, -hex: true, if: _parent.len_header >= 52 and not _io.eof }
      - { id: blue_mask, type: u4, -hex: true, if: _parent.len_header >= 52 and not _io.eof }
      - { id: alpha_mask, type: u4, -hex: true, if: _parent.len_header >= 56 and not _io.eof }
      - { id: calibration, type: calibration, if: _parent.len_header >= 108 }
      - { id: profile, type: profile, if: _parent.len_header >= 124 }
    instances:
      num_colours:
        value: >-
          _parent.len_header >= 40 and colours_used > 0 ? colours_used
          : bits_per_pixel > 0 and bits_per_pixel <= 8 ? 1 << bits_per_pixel : 0
      len_row:
        value: (width * bits_per_pixel + 31) / 32 * 4
        doc: Rows are padded to a multiple of 4 bytes.
      is_compressed:
        value: >-
          _parent.len_header >= 40 and compression != compression::none and (_parent.len_header == 64 or
          (compression != compression::bit_fields and compression != compression::alpha_bit_fields))

  calibration:
    seq:
      - { id: colour_space, type: u4, enum: colour_space }
      - id: endpoints
        type: s4
        repeat: expr
        repeat-expr: 9
        doc: CIE X, Y and Z of red, green and blue, with 30 bits of fraction.
      - id: gamma
        type: u4
        repeat: expr
        repeat-expr: 3
        doc: Of red, green and blue, with 16 bits of fraction.

  profile:
    seq:
      - { id: intent, type: u4, enum: intent }
      - { id: ofs_profile, type: u4, -hex: true, doc: Counts from len_header. }
      - { id: len_profile, type: u4 }
      - { id: reserved, type: u4 }

  colour:
    to-string: 'f"{red}, {green}, {blue}"'
    seq:
      - { id: blue, type: u1 }
      - { id: green, type: u1 }
      - { id: red, type: u1 }
      - { id: reserved, type: u1, if: _root.len_header != 12 }

enums:
  compression: { 0: none, 1: rle8, 2: rle4, 3: bit_fields, 4: jpeg, 5: png, 6: alpha_bit_fields }
  intent: { 1: saturation, 2: relative_colorimetric, 4: perceptual, 8: absolute_colorimetric }
  colour_space:
    0: calibrated
    0x4c494e4b: linked_profile
    0x4d424544: embedded_profile
    0x57696e20: system_default
    0x73524742: srgb
