meta:
  id: png
  title: PNG image
  endian: be
  encoding: ISO-8859-1
doc: A signature, then chunks from IHDR to IEND. Covers animated PNG too.
seq:
  - id: signature
    contents: [0x89, PNG, 0x0d, 0x0a, 0x1a, 0x0a]
  - id: chunks
    type: chunk
    repeat: until
    repeat-until: _.type == "IEND"

types:
  chunk:
    to-string: 'f"{type} ({length} bytes)"'
    seq:
      - id: length
        type: u4
        doc: Counts the body alone.
      - id: type
        type: str
        size: 4
        doc: A decoder may skip a chunk whose type starts with a small letter.
      - id: body
        size: length
        type:
          switch-on: type
          cases:
            '"IHDR"': image_header
            '"PLTE"': palette
            '"gAMA"': gamma
            '"cHRM"': chromaticities
            '"sRGB"': standard_rgb
            '"iCCP"': compressed_item
            '"pHYs"': pixel_density
            '"tIME"': time
            '"tEXt"': text
            '"zTXt"': compressed_item
            '"iTXt"': international_text
            '"acTL"': animation_control
            '"fcTL"': frame_control
            '"fdAT"': frame_data
        doc: The bodies of all IDAT chunks together make one zlib stream of pixels.
      - id: crc
        type: u4
        -hex: true
        -crc32: [type, body]
        doc: CRC-32 of the type and the body.

  image_header:
    to-string: 'f"{width} × {height}"'
    seq:
      - { id: width, type: u4 }
      - { id: height, type: u4 }
      - { id: bit_depth, type: u1, doc: Bits in a sample or a palette index. }
      - { id: colour_type, type: u1, enum: colour_type }
      - { id: compression, type: u1, enum: compression }
      - { id: filter_method, type: u1 }
      - { id: interlace, type: u1, enum: interlace }

  palette:
    seq:
      - { id: colours, type: colour, repeat: eos }

  colour:
    to-string: 'f"{red}, {green}, {blue}"'
    seq:
      - { id: red, type: u1 }
      - { id: green, type: u1 }
      - { id: blue, type: u1 }

  gamma:
    seq:
      - { id: gamma, type: u4, doc: In units of 0.00001. }

  chromaticities:
    doc: CIE x and y coordinates, in units of 0.00001.
    seq:
      - { id: white_x, type: u4 }
      - { id: white_y, type: u4 }
      - { id: red_x, type: u4 }
      - { id: red_y, type: u4 }
      - { id: green_x, type: u4 }
      - { id: green_y, type: u4 }
      - { id: blue_x, type: u4 }
      - { id: blue_y, type: u4 }

  standard_rgb:
    seq:
      - { id: intent, type: u1, enum: intent }

  pixel_density:
    seq:
      - { id: across, type: u4, doc: Pixels per unit. }
      - { id: down, type: u4, doc: Pixels per unit. }
      - { id: unit, type: u1, enum: unit }

  time:
    doc: When the image was last changed, in UTC.
    seq:
      - { id: year, type: u2 }
      - { id: month, type: u1 }
      - { id: day, type: u1 }
      - { id: hour, type: u1 }
      - { id: minute, type: u1 }
      - { id: second, type: u1 }

  text:
    to-string: keyword
    seq:
      - { id: keyword, type: strz }
      - { id: text, type: str, size-eos: true }

  compressed_item:
    to-string: keyword
    seq:
      - { id: keyword, type: strz }
      - { id: compression, type: u1, enum: compression }
      - { id: content, size-eos: true, process: zlib }

  international_text:
    to-string: keyword
    seq:
      - { id: keyword, type: strz }
      - { id: is_compressed, type: u1 }
      - { id: compression, type: u1, enum: compression }
      - { id: language, type: strz }
      - { id: translated_keyword, type: strz, encoding: UTF-8 }
      - { id: text, type: str, encoding: UTF-8, size-eos: true, if: is_compressed == 0 }
      - { id: content, size-eos: true, process: zlib, if: is_compressed != 0 }

  animation_control:
    seq:
      - { id: num_frames, type: u4 }
      - { id: num_plays, type: u4, doc: Zero plays for ever. }

  frame_control:
    seq:
      - { id: sequence_number, type: u4 }
      - { id: width, type: u4 }
      - { id: height, type: u4 }
      - { id: left, type: u4 }
      - { id: top, type: u4 }
      - { id: delay_numerator, type: u2, doc: The delay is a fraction of seconds. }
      - { id: delay_denominator, type: u2, doc: Zero stands for 100. }
      - { id: disposal, type: u1, enum: disposal }
      - { id: blending, type: u1, enum: blending }

  frame_data:
    seq:
      - { id: sequence_number, type: u4 }
      - { id: data, size-eos: true }

enums:
  colour_type: { 0: grey, 2: rgb, 3: indexed, 4: grey_alpha, 6: rgb_alpha }
  compression: { 0: deflate }
  interlace: { 0: none, 1: adam7 }
  intent: { 0: perceptual, 1: relative_colorimetric, 2: saturation, 3: absolute_colorimetric }
  unit: { 0: unknown, 1: metre }
  disposal: { 0: keep, 1: clear, 2: restore_previous }
  blending: { 0: replace, 1: over }
