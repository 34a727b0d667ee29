meta:
  id: mbr
  title: MBR partition table
  endian: le
doc: The first sector of a disk, with four partitions. Sectors are taken to have 512 bytes.
seq:
  - { id: boot_code, size: 440 }
  - { id: disk_id, type: u4, -hex: true }
  - { id: reserved, type: u2, -hex: true }
  - { id: partitions, type: 'partition(0, 0)', repeat: expr, repeat-expr: 4 }
  - { id: signature, contents: [0x55, 0xaa] }

types:
  partition:
    to-string: type
    params:
      - { id: table_sector, type: u8, doc: The sector that holds this entry. }
      - { id: extended_sector, type: u8, doc: Where the extended partition around it starts. }
    seq:
      - { id: status, type: u1, enum: status }
      - { id: first_chs, type: chs }
      - { id: type, type: u1, enum: partition_type }
      - { id: last_chs, type: chs }
      - { id: first_sector, type: u4 }
      - { id: num_sectors, type: u4 }
    instances:
      is_extended:
        value: >-
          type == partition_type::extended or type == partition_type::extended_lba or
          type == partition_type::linux_extended
      ofs_data:
        value: '512 * (first_sector + (is_extended ? extended_sector : table_sector))'
        -hex: true
        if: type != partition_type::unused
      data:
        pos: ofs_data
        size: '[512 * num_sectors, _io.size - ofs_data].min'
        if: type != partition_type::unused and not is_extended and ofs_data < _io.size
        doc: As much of the partition as the file holds.
      logical:
        pos: ofs_data
        type: 'extended_table(ofs_data / 512, extended_sector == 0 ? first_sector : extended_sector)'
        if: is_extended and first_sector > 0 and ofs_data + 512 <= _io.size

  extended_table:
    doc: One logical partition, and a link to the table of the next.
    params:
      - { id: table_sector, type: u8 }
      - { id: extended_sector, type: u8 }
    seq:
      - { id: unused, size: 446 }
      - { id: partition, type: 'partition(table_sector, extended_sector)' }
      - { id: next, type: 'partition(table_sector, extended_sector)' }
      - { id: unused_entries, size: 32 }
      - { id: signature, type: u2be, -hex: true, doc: 55 AA once the table has been written. }

  chs:
    to-string: 'f"cylinder {cylinder_high << 8 | cylinder_low}, head {head}, sector {sector}"'
    seq:
      - { id: head, type: u1 }
      - { id: cylinder_high, type: b2 }
      - { id: sector, type: b6 }
      - { id: cylinder_low, type: u1 }

enums:
  status: { 0x00: inactive, 0x80: bootable }
  partition_type:
    0x00: unused
    0x01: fat12
    0x04: fat16_small
    0x05: extended
    0x06: fat16
    0x07: ntfs_or_exfat
    0x0b: fat32
    0x0c: fat32_lba
    0x0e: fat16_lba
    0x0f: extended_lba
    0x27: windows_recovery
    0x42: windows_dynamic
    0x82: linux_swap
    0x83: linux
    0x85: linux_extended
    0x8e: linux_lvm
    0xa5: freebsd
    0xa6: openbsd
    0xa9: netbsd
    0xaf: hfs
    0xee: gpt_protective
    0xef: efi_system
    0xfd: linux_raid
