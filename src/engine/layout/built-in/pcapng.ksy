meta:
  id: pcapng
  title: pcapng capture
  encoding: UTF-8
  endian:
    switch-on: order_byte
    cases: { 0x1a: be, _: le }
doc: Blocks that describe interfaces and hold their packets. All are read in the first section's byte order.
seq:
  - { id: blocks, type: block, repeat: eos }
instances:
  order_byte: { -hidden: true, pos: 8, type: u1, -hex: true, doc: Decides the byte order. }

types:
  # Plain integers and one sized body: an "if" here would slow the walk through a large capture.
  block:
    to-string: type
    seq:
      - { id: type, type: u4, enum: block_type }
      - { id: len_block, type: u4, doc: Counts the whole block. }
      - id: body
        size: len_block - 12
        type:
          switch-on: type
          cases:
            block_type::section: section
            block_type::interface: interface
            block_type::packet: packet
            block_type::simple_packet: simple_packet
            block_type::names: names
            block_type::statistics: statistics
            block_type::secrets: secrets
      - { id: len_block_again, type: u4, valid: len_block, doc: Lets a reader walk backwards. }

  section:
    seq:
      - { id: magic, type: u4, -hex: true, valid: 0x1a2b3c4d }
      - { id: major_version, type: u2 }
      - { id: minor_version, type: u2 }
      - { id: len_section, type: s8, doc: It is -1 where not known. }
      - { id: options, type: section_option, repeat: eos }

  interface:
    to-string: link_type
    seq:
      - { id: link_type, type: u2, enum: link_type }
      - { id: reserved, type: u2 }
      - { id: snap_length, type: u4, doc: The most bytes kept of a packet. Zero sets no limit. }
      - { id: options, type: interface_option, repeat: eos }

  packet:
    to-string: 'f"{len_original} bytes on interface {interface}"'
    seq:
      - { id: interface, type: u4, doc: Counts the section's interface blocks from zero. }
      - { id: time, type: time }
      - { id: len_data, type: u4, doc: As kept in the file. }
      - { id: len_original, type: u4, doc: As sent. }
      - { id: data, size: len_data }
      - &padding { id: padding, size: 4 - _io.pos % 4, if: _io.pos % 4 != 0 }
      - { id: options, type: option, repeat: eos }

  simple_packet:
    to-string: 'f"{len_original} bytes"'
    seq:
      - { id: len_original, type: u4 }
      - { id: data, size: '[len_original, _io.size - 4].min' }
      - *padding

  names:
    seq:
      - { id: records, type: name_record, repeat: until, repeat-until: _.kind == name_kind::end or _io.eof }
      - { id: options, type: option, repeat: eos }

  name_record:
    to-string: kind
    seq:
      - { id: kind, type: u2, enum: name_kind }
      - { id: len_value, type: u2 }
      - { id: value, size: len_value, doc: An address and then its names. Each name ends with a NUL. }
      - *padding

  statistics:
    seq:
      - { id: interface, type: u4 }
      - { id: time, type: time }
      - { id: options, type: option, repeat: eos }

  secrets:
    seq:
      - { id: kind, type: u4, -hex: true }
      - { id: len_data, type: u4 }
      - { id: data, size: len_data }
      - *padding
      - { id: options, type: option, repeat: eos }

  time:
    to-string: (high << 32 | low).to_s
    doc: Since 1970, in microseconds unless the interface gives another resolution.
    seq:
      - { id: high, type: u4 }
      - { id: low, type: u4 }

  section_option:
    to-string: code
    seq:
      - { id: code, type: u2, enum: section_code }
      - { id: len_value, type: u2 }
      - { id: value, size: len_value, if: len_value > 0, type: { switch-on: code.to_i <= 4, cases: { true: text } } }
      - *padding

  interface_option:
    to-string: code
    seq:
      - { id: code, type: u2, enum: interface_code }
      - { id: len_value, type: u2 }
      - id: value
        size: len_value
        if: len_value > 0
        type:
          switch-on: code
          cases:
            interface_code::comment: text
            interface_code::name: text
            interface_code::description: text
            interface_code::system: text
            interface_code::hardware: text
      - *padding

  option:
    to-string: 'code == 0 ? "end" : code == 1 ? "comment" : f"option {code}"'
    seq:
      - { id: code, type: u2, doc: From 2 on its meaning depends on the block. }
      - { id: len_value, type: u2 }
      - { id: value, size: len_value, if: len_value > 0, type: { switch-on: code, cases: { 1: text } } }
      - *padding

  text:
    to-string: text
    seq:
      - { id: text, type: str, size-eos: true }

enums:
  name_kind: { 0: end, 1: ipv4, 2: ipv6, 3: eui48, 4: eui64 }
  section_code: { 0: end, 1: comment, 2: hardware, 3: system, 4: application }
  block_type:
    1: interface
    2: obsolete_packet
    3: simple_packet
    4: names
    5: statistics
    6: packet
    9: journal_entry
    10: secrets
    0x00000bad: custom
    0x40000bad: custom_not_to_copy
    0x0a0d0d0a: section
  interface_code:
    0: end
    1: comment
    2: name
    3: description
    4: ipv4_address
    5: ipv6_address
    6: mac_address
    7: eui_address
    8: speed
    9: time_resolution
    10: time_zone
    11: filter
    12: system
    13: checksum_length
    14: time_offset
    15: hardware
  link_type:
    0: bsd_loopback
    1: ethernet
    9: ppp
    101: raw_ip
    105: wifi
    113: linux_cooked
    127: wifi_radiotap
    187: bluetooth_hci
    189: linux_usb
    195: ieee_802_15_4
    220: linux_usb_mapped
    227: can
    228: ipv4
    229: ipv6
    249: usbpcap
    276: linux_cooked2
