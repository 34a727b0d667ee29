meta:
  id: gif
  title: GIF image
  endian: le
  encoding: ASCII
doc: A screen description, then images and extensions up to a trailer.
seq:
  - { id: signature, contents: GIF }
  - { id: version, type: str, size: 3, doc: 87a or 89a. }
  - { id: width, type: u2 }
  - { id: height, type: u2 }
  - { id: has_palette, type: b1 }
  - { id: colour_resolution, type: b3, doc: One less than the bits of a primary colour in the original. }
  - { id: is_sorted, type: b1 }
  - { id: palette_bits, type: b3, doc: One less than the bits of a palette index. }
  - { id: background_index, type: u1 }
  - { id: aspect_ratio, type: u1, doc: A pixel's width over its height is (this + 15) / 64. Zero says nothing. }
  - { id: palette, type: colour, repeat: expr, repeat-expr: 2 << palette_bits, if: has_palette }
  - id: blocks
    type: block
    repeat: until
    repeat-until: _.kind == block_kind::trailer

types:
  colour:
    to-string: 'f"{red}, {green}, {blue}"'
    seq:
      - { id: red, type: u1 }
      - { id: green, type: u1 }
      - { id: blue, type: u1 }

  block:
    to-string: 'kind == block_kind::extension ? extension.label : kind'
    seq:
      - id: kind
        type: u1
        enum: block_kind
        valid:
          any-of: [block_kind::extension, block_kind::image, block_kind::trailer, block_kind::padding]
      - { id: extension, type: extension, if: kind == block_kind::extension }
      - { id: image, type: image, if: kind == block_kind::image }

  image:
    to-string: 'f"{width} × {height} at {left}, {top}"'
    seq:
      - { id: left, type: u2 }
      - { id: top, type: u2 }
      - { id: width, type: u2 }
      - { id: height, type: u2 }
      - { id: has_palette, type: b1 }
      - { id: is_interlaced, type: b1 }
      - { id: is_sorted, type: b1 }
      - { id: reserved, type: b2 }
      - { id: palette_bits, type: b3, doc: One less than the bits of a palette index. }
      - { id: palette, type: colour, repeat: expr, repeat-expr: 2 << palette_bits, if: has_palette }
      - { id: minimum_code_size, type: u1 }
      - id: pieces
        type: piece
        repeat: until
        repeat-until: _.len_data == 0
        doc: Together they hold the pixels, compressed with LZW.

  extension:
    to-string: label
    seq:
      - { id: label, type: u1, enum: label }
      - { id: len_body, type: u1 }
      - id: body
        size: len_body
        if: len_body > 0
        type:
          switch-on: label
          cases:
            label::graphic_control: graphic_control
            label::comment: text
            label::application: text
      - { id: pieces, type: piece, repeat: until, repeat-until: _.len_data == 0, if: len_body > 0 }

  graphic_control:
    doc: Says how the next image is shown.
    seq:
      - { id: reserved, type: b3 }
      - { id: disposal, type: b3, enum: disposal }
      - { id: waits_for_input, type: b1 }
      - { id: has_transparency, type: b1 }
      - { id: delay, type: u2, doc: In hundredths of a second. }
      - { id: transparent_index, type: u1 }

  text:
    to-string: text
    seq:
      - { id: text, type: str, size-eos: true }

  piece:
    to-string: 'f"{len_data} bytes"'
    seq:
      - { id: len_data, type: u1, doc: Zero ends the list. }
      - { id: data, size: len_data }

enums:
  block_kind: { 0x00: padding, 0x21: extension, 0x2c: image, 0x3b: trailer }
  label: { 0x01: plain_text, 0xf9: graphic_control, 0xfe: comment, 0xff: application }
  disposal: { 0: unspecified, 1: keep, 2: restore_background, 3: restore_previous }
