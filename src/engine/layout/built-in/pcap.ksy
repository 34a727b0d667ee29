meta:
  id: pcap
  title: pcap capture
  endian:
    switch-on: first_byte
    cases: { 0xa1: be, _: le }
doc: |
  Network packets, each with its time. A capture may keep only the start of a packet, so a protocol's header
  is read only where it is whole. Protocols are big-endian in any file.
seq:
  - id: magic
    type: u4
    enum: time_unit
    valid: { any-of: [time_unit::microseconds, time_unit::nanoseconds] }
  - { id: major_version, type: u2 }
  - { id: minor_version, type: u2 }
  - { id: time_zone, type: s4, doc: Unused. }
  - { id: accuracy, type: u4, doc: Unused. }
  - { id: snap_length, type: u4, doc: The most bytes kept of a packet. }
  - { id: link, type: u4, -hex: true, doc: The low 16 bits are the link type. The top 6 describe the FCS. }
  - { id: packets, type: packet, repeat: eos }
instances:
  link_type: { pos: 'first_byte == 0xa1 ? 22 : 20', type: u2, enum: link_type }
  len_fcs:
    value: 2 * (link >> 28)
    if: has_fcs_length
    doc: The bytes of frame check sequence that end each packet.
  has_fcs_length:
    value: link & 0x04000000 != 0
    doc: Otherwise the file does not say whether packets end in a frame check sequence.
  first_byte: { -hidden: true, pos: 0, type: u1, -hex: true, doc: Decides the byte order. }

types:
  # Plain integers and one sized body: an "if" here would slow the walk through a large capture.
  packet:
    to-string: 'f"{len_original} bytes at {seconds} s"'
    seq:
      - { id: seconds, type: u4, doc: Since 1970. }
      - { id: fraction, type: u4, doc: In the unit that the magic gives. }
      - { id: len_frame, type: u4, doc: As kept in the file. }
      - { id: len_original, type: u4, doc: As sent. }
      - { id: frame, type: frame, size: len_frame }

  frame:
    seq:
      - { id: ethernet, type: ethernet, if: _root.link_type == link_type::ethernet and _io.size >= 14 }
      - { id: linux_cooked, type: linux_cooked, if: _root.link_type == link_type::linux_cooked and _io.size >= 16 }
      - { id: ip, type: ip, if: _io.size - _io.pos >= 20 and is_ip }
      - { id: rest, size: ofs_fcs - _io.pos, if: _io.pos < ofs_fcs, doc: Padding or another protocol. }
      - { id: fcs, size-eos: true, if: not _io.eof, doc: The frame check sequence. }
    instances:
      ofs_fcs:
        -hidden: true
        value: '_root.has_fcs_length ? [_io.size, _parent.len_original - _root.len_fcs].min : _io.size'
      protocol:
        value: >-
          _io.size < 18 ? ether_type::unknown
          : _root.link_type == link_type::linux_cooked ? linux_cooked.type
          : _root.link_type != link_type::ethernet ? ether_type::unknown
          : ethernet.type == ether_type::vlan ? ethernet.vlan.type : ethernet.type
      is_ip:
        -hidden: true
        value: >-
          protocol == ether_type::ipv4 or protocol == ether_type::ipv6 or _root.link_type == link_type::raw_ip or
          _root.link_type == link_type::ipv4 or _root.link_type == link_type::ipv6

  ethernet:
    to-string: type
    seq:
      - { id: destination, size: 6 }
      - { id: source, size: 6 }
      - { id: type, type: u2be, enum: ether_type }
      - { id: vlan, type: vlan, if: type == ether_type::vlan and _io.size >= 18 }

  vlan:
    seq:
      - { id: priority, type: b3 }
      - { id: may_drop, type: b1 }
      - { id: id, type: b12 }
      - { id: type, type: u2be, enum: ether_type }

  linux_cooked:
    to-string: type
    seq:
      - { id: direction, type: u2be, enum: direction }
      - { id: device_type, type: u2be }
      - { id: len_address, type: u2be }
      - { id: address, size: 8 }
      - { id: type, type: u2be, enum: ether_type }

  ip:
    to-string: 'f"IPv{version}"'
    seq:
      - { id: version, type: b4 }
      - { id: header_words, type: b4, if: version != 6, doc: The header's length in units of 4 bytes. }
      - { id: traffic_class, type: b8, if: version == 6 }
      - { id: flow_label, type: b20, if: version == 6 }
      - { id: v4, type: ipv4(4 * header_words), if: version == 4 }
      - { id: v6, type: ipv6, if: version == 6 and _io.size - _io.pos >= 36 }

  ipv4:
    to-string: protocol
    params:
      - { id: len_header, type: u1 }
    seq:
      - { id: service_class, type: b6 }
      - { id: congestion, type: b2 }
      - { id: len_total, type: u2be, doc: Zero where the network card is left to split the packet. }
      - { id: identification, type: u2be, -hex: true }
      - { id: reserved, type: b1 }
      - { id: do_not_fragment, type: b1 }
      - { id: more_fragments, type: b1 }
      - { id: fragment_offset, type: b13, doc: In units of 8 bytes. }
      - { id: time_to_live, type: u1 }
      - { id: protocol, type: u1, enum: ip_protocol }
      - { id: checksum, type: u2be, -hex: true }
      - { id: source, type: ipv4_address }
      - { id: destination, type: ipv4_address }
      - { id: options, size: '[len_header - 20, _io.size - _io.pos].min', if: len_header > 20 }
      - id: payload
        type: payload(protocol, fragment_offset == 0)
        size: >-
          len_total < len_header ? [_parent._parent.ofs_fcs - _io.pos, 0].max
          : [len_total - len_header, _io.size - _io.pos].min

  ipv4_address:
    to-string: 'f"{parts[0]}.{parts[1]}.{parts[2]}.{parts[3]}"'
    seq:
      - { id: parts, type: u1, repeat: expr, repeat-expr: 4 }

  ipv6:
    to-string: next_header
    seq:
      - { id: len_payload, type: u2be }
      - { id: next_header, type: u1, enum: ip_protocol }
      - { id: hop_limit, type: u1 }
      - { id: source, size: 16 }
      - { id: destination, size: 16 }
      - id: payload
        type: payload(next_header, true)
        size: 'len_payload == 0 ? [_parent._parent.ofs_fcs - _io.pos, 0].max : [len_payload, _io.size - _io.pos].min'

  payload:
    params:
      - { id: protocol, type: u1, enum: ip_protocol }
      - { id: is_start, type: bool, doc: Later fragments have no header. }
    seq:
      - { id: tcp, type: tcp, if: is_start and protocol == ip_protocol::tcp and _io.size >= 20 }
      - { id: udp, type: udp, if: is_start and protocol == ip_protocol::udp and _io.size >= 8 }
      - { id: data, size-eos: true, if: not _io.eof }

  tcp:
    to-string: 'f"port {source_port} to {destination_port}"'
    seq:
      - { id: source_port, type: u2be }
      - { id: destination_port, type: u2be }
      - { id: sequence_number, type: u4be }
      - { id: acknowledged_number, type: u4be }
      - { id: header_words, type: b4, doc: The header's length in units of 4 bytes. }
      - { id: reserved, type: b4 }
      - { id: cwr, type: b1 }
      - { id: ece, type: b1 }
      - { id: urg, type: b1 }
      - { id: ack, type: b1 }
      - { id: psh, type: b1 }
      - { id: rst, type: b1 }
      - { id: syn, type: b1 }
      - { id: fin, type: b1 }
      - { id: window, type: u2be }
      - { id: checksum, type: u2be, -hex: true }
      - { id: urgent_pointer, type: u2be }
      - { id: options, size: '[4 * header_words - 20, _io.size - _io.pos].min', if: header_words > 5 }

  udp:
    to-string: 'f"port {source_port} to {destination_port}"'
    seq:
      - { id: source_port, type: u2be }
      - { id: destination_port, type: u2be }
      - { id: len_total, type: u2be }
      - { id: checksum, type: u2be, -hex: true }

enums:
  time_unit: { 0xa1b2c3d4: microseconds, 0xa1b23c4d: nanoseconds }
  direction: { 0: to_us, 1: broadcast, 2: multicast, 3: to_another, 4: from_us }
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
  ether_type:
    0x0000: unknown
    0x0800: ipv4
    0x0806: arp
    0x8100: vlan
    0x86dd: ipv6
    0x8847: mpls
    0x8863: pppoe_discovery
    0x8864: pppoe_session
    0x888e: eapol
    0x88a8: service_vlan
    0x88cc: lldp
    0x88f7: ptp
  ip_protocol:
    0: hop_by_hop
    1: icmp
    2: igmp
    4: ipv4
    6: tcp
    17: udp
    41: ipv6
    43: routing
    44: fragment
    47: gre
    50: esp
    51: authentication
    58: icmpv6
    59: nothing
    60: destination_options
    89: ospf
    132: sctp
