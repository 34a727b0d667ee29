meta:
  id: npy
  title: NumPy array
  endian: le
  encoding: UTF-8
doc: One array, after a Python dictionary that gives its type, order and shape.
seq:
  - { id: signature, contents: [0x93, NUMPY] }
  - { id: major_version, type: u1, valid: { min: 1, max: 3 } }
  - { id: minor_version, type: u1 }
  - id: len_header
    type: { switch-on: major_version, cases: { 1: u2, _: u4 } }
  - { id: header, type: str, size: len_header, doc: Padded with spaces so that the data is aligned. }
  - id: data
    size: 'element.len_element < 0 ? _io.size - _io.pos : element.len_element * shape.num_elements'
    doc: Structured elements and Python objects are taken to reach to the end.
    -numbers:
      type: element.number_type
      order: 'element.descr.substring(0, 1) == ">" ? "big" : "little"'
      channels: 'element.code == "c8" or element.code == "c16" ? 2 : 1'
instances:
  element:
    pos: 'major_version == 1 ? 10 : 12'
    size: len_header
    type: element
    doc: The header again, split at its quotes to find the type of an element.
  shape:
    -hidden: true
    pos: 'major_version == 1 ? 10 : 12'
    size: len_header
    type: shape
    if: element.len_element >= 0
    doc: The header again, split to find the length of each axis.

types:
  element:
    to-string: 'is_simple ? descr : "structured"'
    seq:
      - { id: before, type: str, terminator: 0x27, eos-error: false, repeat: until, repeat-until: _ == "descr" or _io.eof }
      - { id: separator, type: str, terminator: 0x27, eos-error: false }
      - { id: descr, type: str, terminator: 0x27, eos-error: false, doc: Byte order and kind and bytes. }
    instances:
      is_simple:
        -hidden: true
        value: (separator == ":" or separator.reverse.substring(0, 1) == " ") and descr.length >= 3
        doc: A structured type has a list in place of the string.
      code:
        value: 'is_simple ? descr.substring(1, descr.length) : ""'
      number_type:
        value: >-
          code == "b1" or code == "u1" ? "u8" : code == "i1" ? "i8"
          : code == "u2" ? "u16" : code == "i2" ? "i16"
          : code == "u4" ? "u32" : code == "i4" ? "i32"
          : code == "u8" ? "u64" : code == "i8" ? "i64"
          : code == "f2" ? "f16"
          : code == "f4" or code == "c8" ? "f32"
          : code == "f8" or code == "c16" ? "f64"
          : code.substring(0, 2) == "M8" or code.substring(0, 2) == "m8" ? "i64" : ""
        doc: Empty where the elements are not plain numbers. A complex number is two floats.
      len_element:
        value: >-
          kind == "M" or kind == "m" ? 8
          : kind == "" or kind == "O" or code.length < 2 ? -1
          : code.substring(1, code.length).to_i * (kind == "U" ? 4 : 1)
        doc: It is -1 where the type does not say.
      kind: { -hidden: true, value: 'is_simple ? code.substring(0, 1) : ""' }

  shape:
    seq:
      - { id: before, type: str, terminator: 0x27, repeat: until, repeat-until: _ == "shape" }
      - { id: separator, type: str, terminator: 0x28 }
      - { id: tuple, type: axes, terminator: 0x29 }
    instances:
      num_elements:
        value: 'tuple.axes.size == 0 ? 1 : tuple.axes.last.product'

  axes:
    seq:
      - id: axes
        type: 'axis(_index == 0 ? 1 : axes[_index - 1].product)'
        terminator: 0x2c
        eos-error: false
        repeat: eos

  axis:
    params:
      - { id: product_before, type: u8 }
    seq:
      - { id: words, type: str, terminator: 0x20, eos-error: false, repeat: until, repeat-until: _ != "" or _io.eof }
    instances:
      product:
        value: >-
          words.last == "" ? product_before
          : product_before * words.last.substring(0, words.last.length - (words.last.reverse >= "L" ? 1 : 0)).to_i
        doc: Python 2 wrote an L after some numbers.
