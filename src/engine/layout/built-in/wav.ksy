meta:
  id: wav
  title: WAV audio
  encoding: ISO-8859-1
  endian:
    switch-on: fourth_byte
    cases: { 0x58: be, _: le }
doc: Chunks in a RIFF container. RIFX is its big-endian form; RF64 and BW64 are those for 4 GiB and more.
seq:
  - id: container
    type: str
    size: 4
    valid: { any-of: ['"RIFF"', '"RIFX"', '"RF64"', '"BW64"'] }
  - { id: length, type: u4, doc: Counts all that follows. }
  - { id: form, contents: WAVE }
  - id: head
    type: chunk
    repeat: until
    repeat-until: _.id == "fmt "
    doc: The chunks up to the one that gives the format.
  - id: chunks
    type: chunk
    repeat: until
    repeat-until: _io.pos + 8 > ofs_end
    if: _io.pos + 8 <= ofs_end
instances:
  fourth_byte: { -hidden: true, pos: 3, type: u1, -hex: true, doc: Decides the byte order. }
  ofs_end:
    -hidden: true
    value: >-
      length == 0xffffffff and head[0].id == "ds64" and head[0].body.as<wide_sizes>.len_container > 0
      ? head[0].body.as<wide_sizes>.len_container + 8
      : length == 0 or length == 0xffffffff ? _io.size : length + 8
    doc: Where the chunks end. A recorder that writes to a pipe cannot fill in the length.

types:
  chunk:
    to-string: 'f"{id} ({length} bytes)"'
    seq:
      - { id: id, type: str, size: 4 }
      - { id: length, type: u4, doc: Counts neither the header nor the padding. }
      - id: samples
        if: id == "data"
        size: >-
          length == 0xffffffff and _root.head[0].id == "ds64" ? _root.head[0].body.as<wide_sizes>.len_data
          : length == 0xffffffff or (length == 0 and _root.length == 0) ? _io.size - _io.pos : length
        -numbers:
          type: _root.head.last.body.as<format>.sample_type
          order: '_root.container == "RIFX" ? "big" : "little"'
          channels: _root.head.last.body.as<format>.num_channels
        doc: Frames of one sample for each channel.
      - id: body
        if: id != "data"
        size: length
        type:
          switch-on: id
          cases:
            '"fmt "': format
            '"fact"': fact
            '"ds64"': wide_sizes
            '"LIST"': list
            '"cue "': cues
      - id: padding
        size: 1
        if: _io.pos % 2 == 1 and not _io.eof and _io.pos != _root.ofs_end
        doc: Chunks start at even offsets.

  format:
    to-string: 'f"{num_channels} × {bits_per_sample} bits at {sample_rate} Hz"'
    seq:
      - { id: codec, type: u2, enum: codec }
      - { id: num_channels, type: u2 }
      - { id: sample_rate, type: u4, doc: Frames per second. }
      - { id: bytes_per_second, type: u4 }
      - { id: len_frame, type: u2, doc: Bytes in a frame or in a compressed block. }
      - { id: bits_per_sample, type: u2 }
      - { id: len_extension, type: u2, if: _io.size >= 18 }
      - { id: extension, type: extension, if: codec == codec::extensible and _io.size >= 40 }
      - { id: codec_data, size-eos: true, if: not _io.eof }
    instances:
      actual_codec:
        value: 'codec == codec::extensible and _io.size >= 40 ? extension.codec : codec'
      stored_bits:
        value: 'num_channels == 0 ? 0 : 8 * len_frame / num_channels'
      sample_type:
        value: >-
          actual_codec == codec::pcm and stored_bits == 8 ? "u8"
          : actual_codec == codec::pcm and (stored_bits == 16 or stored_bits == 24) ? f"i{stored_bits}"
          : stored_bits != 32 and stored_bits != 64 ? ""
          : actual_codec == codec::pcm ? f"i{stored_bits}"
          : actual_codec == codec::float ? f"f{stored_bits}" : ""
        doc: Empty where the samples are not plain numbers.

  extension:
    seq:
      - { id: valid_bits, type: u2 }
      - { id: channel_mask, type: u4, -hex: true, doc: A bit for each speaker. The lowest is front left. }
      - { id: codec, type: u4, enum: codec, doc: The first part of the format's GUID. }
      - { id: rest_of_guid, size: 12 }

  fact:
    seq:
      - { id: num_frames, type: u4 }

  wide_sizes:
    doc: These replace the 32-bit lengths that hold FFFFFFFF.
    seq:
      - { id: len_container, type: u8 }
      - { id: len_data, type: u8 }
      - { id: num_frames, type: u8 }
      - { id: other_sizes, size-eos: true }

  list:
    to-string: kind
    seq:
      - { id: kind, type: str, size: 4 }
      - { id: tags, type: tag, repeat: eos, if: kind == "INFO" }
      - { id: data, size-eos: true, if: kind != "INFO" }

  tag:
    to-string: 'f"{id}: {text}"'
    seq:
      - { id: id, type: str, size: 4 }
      - { id: len_text, type: u4 }
      - { id: text, type: strz, size: len_text }
      - { id: padding, size: 1, if: len_text % 2 == 1 and not _io.eof }

  cues:
    seq:
      - { id: num_points, type: u4 }
      - { id: points, type: cue, repeat: expr, repeat-expr: num_points }

  cue:
    to-string: 'f"{id} at frame {frame}"'
    seq:
      - { id: id, type: u4 }
      - { id: play_position, type: u4 }
      - { id: chunk_id, type: str, size: 4 }
      - { id: ofs_chunk, type: u4 }
      - { id: ofs_block, type: u4 }
      - { id: frame, type: u4 }

enums:
  codec:
    0x0001: pcm
    0x0002: adpcm
    0x0003: float
    0x0006: a_law
    0x0007: mu_law
    0x0011: ima_adpcm
    0x0031: gsm
    0x0050: mpeg
    0x0055: mp3
    0xfffe: extensible
