meta:
  id: jpeg
  title: JPEG image
  endian: be
  encoding: ISO-8859-1
doc: Segments from the start of the image to its end, each led by a marker.
seq:
  - id: segments
    type: segment
    repeat: until
    repeat-until: _.marker == marker::end_of_image

types:
  segment:
    to-string: marker
    seq:
      - id: prefix
        contents: [0xff]
      - id: marker
        type: u1
        enum: marker
      - id: length
        type: u2
        if: marker.to_i >= 0xc0 and (marker.to_i < 0xd0 or marker.to_i > 0xd9)
        doc: Counts itself and the body.
      - id: body
        size: length - 2
        if: marker.to_i >= 0xc0 and (marker.to_i < 0xd0 or marker.to_i > 0xd9)
        type:
          switch-on: marker
          cases:
            marker::baseline_frame: frame
            marker::extended_frame: frame
            marker::progressive_frame: frame
            marker::lossless_frame: frame
            marker::arithmetic_frame: frame
            marker::arithmetic_progressive_frame: frame
            marker::arithmetic_lossless_frame: frame
            marker::huffman_tables: huffman_tables
            marker::quantisation_tables: quantisation_tables
            marker::restart_interval: restart_interval
            marker::start_of_scan: scan_header
            marker::app0: application
            marker::app1: application
            marker::app2: application
            marker::app13: application
            marker::comment: comment
      - id: coded_data
        type: coded_run
        repeat: until
        repeat-until: not _.is_continued
        if: marker == marker::start_of_scan
        doc: The compressed pixels. No length is stored, so they are read from one FF byte to the next.
      - id: fill
        type: fill_byte
        repeat: until
        repeat-until: _.next != 0xffff
        if: marker != marker::end_of_image and next == 0xffff
        doc: Spare FF bytes may come before any marker.
    instances:
      next:
        -hidden: true
        pos: _io.pos
        type: u2
        -hex: true
        if: marker != marker::end_of_image
        doc: A look at the two bytes that follow.

  fill_byte:
    to-string: '"FF"'
    seq:
      - { id: fill, contents: [0xff] }
    instances:
      next: { -hidden: true, pos: _io.pos, type: u2, -hex: true }

  coded_run:
    to-string: 'f"{data.length} bytes"'
    seq:
      - { id: data, terminator: 0xff, consume: false }
      - id: escape
        size: 'next == 0xffff ? 1 : 2'
        if: is_continued
        doc: FF 00 stands for a data byte of FF, FF D0 to FF D7 restart the coder, and a lone FF is fill.
    instances:
      next: { -hidden: true, pos: _io.pos, type: u2, -hex: true }
      is_continued:
        -hidden: true
        value: next == 0xff00 or next == 0xffff or (next >= 0xffd0 and next <= 0xffd7)

  frame:
    to-string: 'f"{width} × {height}"'
    seq:
      - { id: precision, type: u1, doc: Bits in a sample. }
      - { id: height, type: u2 }
      - { id: width, type: u2 }
      - { id: num_components, type: u1 }
      - { id: components, type: frame_component, repeat: expr, repeat-expr: num_components }

  frame_component:
    to-string: 'f"{id}, sampled {horizontal_sampling} × {vertical_sampling}"'
    seq:
      - { id: id, type: u1 }
      - { id: horizontal_sampling, type: b4 }
      - { id: vertical_sampling, type: b4 }
      - { id: quantisation_table, type: u1 }

  scan_header:
    seq:
      - { id: num_components, type: u1 }
      - { id: components, type: scan_component, repeat: expr, repeat-expr: num_components }
      - { id: first_coefficient, type: u1 }
      - { id: last_coefficient, type: u1 }
      - { id: previous_low_bit, type: b4 }
      - { id: low_bit, type: b4, doc: The lowest bit of the coefficients that this scan holds. }

  scan_component:
    to-string: 'f"component {id}"'
    seq:
      - { id: id, type: u1 }
      - { id: dc_table, type: b4 }
      - { id: ac_table, type: b4 }

  quantisation_tables:
    seq:
      - { id: tables, type: quantisation_table, repeat: eos }

  quantisation_table:
    to-string: 'f"table {id}"'
    seq:
      - { id: is_wide, type: b4 }
      - { id: id, type: b4 }
      - id: steps
        type: { switch-on: is_wide, cases: { 0: u1, _: u2 } }
        repeat: expr
        repeat-expr: 64
        doc: In zigzag order.

  huffman_tables:
    seq:
      - { id: tables, type: huffman_table, repeat: eos }

  huffman_table:
    to-string: '(kind == table_kind::dc ? "DC" : "AC") + f" table {id}"'
    seq:
      - { id: kind, type: b4, enum: table_kind }
      - { id: id, type: b4 }
      - id: counts
        type: u1
        repeat: expr
        repeat-expr: 16
        doc: How many codes there are of each length, from 1 bit to 16.
      - id: symbols
        size: >-
          counts[0] + counts[1] + counts[2] + counts[3] + counts[4] + counts[5] + counts[6] + counts[7] +
          counts[8] + counts[9] + counts[10] + counts[11] + counts[12] + counts[13] + counts[14] + counts[15]

  restart_interval:
    seq:
      - { id: interval, type: u2, doc: Coded units between restart markers. }

  application:
    to-string: identifier
    seq:
      - { id: identifier, type: strz, eos-error: false }
      - { id: jfif, type: jfif, if: identifier == "JFIF" and _io.size >= 14 }
      - { id: data, size-eos: true, if: not _io.eof }

  jfif:
    seq:
      - { id: major_version, type: u1 }
      - { id: minor_version, type: u1 }
      - { id: density_unit, type: u1, enum: density_unit }
      - { id: horizontal_density, type: u2 }
      - { id: vertical_density, type: u2 }
      - { id: thumbnail_width, type: u1 }
      - { id: thumbnail_height, type: u1 }

  comment:
    to-string: text
    seq:
      - { id: text, type: str, encoding: UTF-8, size-eos: true }

enums:
  table_kind: { 0: dc, 1: ac }
  density_unit: { 0: aspect_ratio, 1: per_inch, 2: per_centimetre }
  marker:
    0x01: temporary
    0xc0: baseline_frame
    0xc1: extended_frame
    0xc2: progressive_frame
    0xc3: lossless_frame
    0xc4: huffman_tables
    0xc9: arithmetic_frame
    0xca: arithmetic_progressive_frame
    0xcb: arithmetic_lossless_frame
    0xcc: arithmetic_conditioning
    0xd8: start_of_image
    0xd9: end_of_image
    0xda: start_of_scan
    0xdb: quantisation_tables
    0xdc: number_of_lines
    0xdd: restart_interval
    0xe0: app0
    0xe1: app1
    0xe2: app2
    0xe3: app3
    0xe4: app4
    0xe5: app5
    0xe6: app6
    0xe7: app7
    0xe8: app8
    0xe9: app9
    0xea: app10
    0xeb: app11
    0xec: app12
    0xed: app13
    0xee: app14
    0xef: app15
    0xfe: comment
