meta:
  id: gpt
  title: GPT partition table
  endian: le
doc: A disk with a GUID partition table, whose header is in its second sector. Sectors have 512 or 4096 bytes.
seq:
  - { id: protective_mbr, type: protective_mbr, size: len_sector }
  - { id: header, type: header }
instances:
  partitions:
    pos: header.partitions_sector * len_sector
    type: partition
    size: header.len_partition
    repeat: expr
    repeat-expr: header.num_partitions
  backup_header:
    pos: header.other_header_sector * len_sector
    type: header
    if: (header.other_header_sector + 1) * len_sector <= _io.size
    doc: In the disk's last sector, where the file reaches that far.
  len_sector:
    value: 'at_512 == "EFI PART" ? 512 : 4096'
  at_512: { pos: 512, type: str, size: 8, encoding: ISO-8859-1, doc: Decides the size of a sector. }

types:
  protective_mbr:
    doc: Makes the disk look full to programs that know no GPT.
    seq:
      - { id: boot_code, size: 440 }
      - { id: disk_id, type: u4, -hex: true }
      - { id: reserved, size: 2 }
      - { id: partitions, type: mbr_partition, repeat: expr, repeat-expr: 4 }
      - { id: signature, type: u2be, -hex: true, doc: 55 AA. }

  mbr_partition:
    to-string: type
    seq:
      - { id: status, type: u1, -hex: true }
      - { id: first_chs, size: 3 }
      - { id: type, type: u1, enum: mbr_type }
      - { id: last_chs, size: 3 }
      - { id: first_sector, type: u4 }
      - { id: num_sectors, type: u4 }

  header:
    seq:
      - { id: signature, contents: EFI PART }
      - { id: revision, type: u4, -hex: true }
      - { id: len_header, type: u4 }
      - { id: header_crc, type: u4, -hex: true, doc: CRC-32 of the header with this field as zero. }
      - { id: reserved, type: u4 }
      - { id: own_sector, type: u8 }
      - { id: other_header_sector, type: u8 }
      - { id: first_usable_sector, type: u8 }
      - { id: last_usable_sector, type: u8 }
      - { id: disk_guid, type: guid }
      - { id: partitions_sector, type: u8 }
      - { id: num_partitions, type: u4 }
      - { id: len_partition, type: u4, valid: { min: 128 } }
      - { id: partitions_crc, type: u4, -hex: true, doc: CRC-32 of all the entries. }

  partition:
    to-string: 'kind == kind::unused ? "unused" : name == "" ? "no name" : name'
    seq:
      - { id: type_guid, type: guid }
      - { id: guid, type: guid }
      - { id: first_sector, type: u8 }
      - { id: last_sector, type: u8, doc: It belongs to the partition. }
      - { id: attributes, type: u8, -hex: true, doc: '1 is needed by the platform, 4 bootable by a BIOS.' }
      - { id: name, type: strz, size: 72, encoding: UTF-16LE }
    instances:
      kind:
        value: type_guid.part1
        enum: kind
        doc: Told by the first part of the type's GUID.
      data:
        io: _root._io
        pos: first_sector * _root.len_sector
        size: '[(last_sector + 1) * _root.len_sector, _root._io.size].min - first_sector * _root.len_sector'
        if: kind != kind::unused and first_sector * _root.len_sector < _root._io.size
        doc: As much of the partition as the file holds.

  guid:
    doc: In the order in which it is written. Only the first three parts are little-endian.
    seq:
      - { id: part1, type: u4, -hex: true }
      - { id: part2, type: u2, -hex: true }
      - { id: part3, type: u2, -hex: true }
      - { id: part4, type: u2be, -hex: true }
      - { id: part5, size: 6 }

enums:
  mbr_type: { 0x00: unused, 0xee: gpt_protective }
  kind:
    0x00000000: unused
    0x0657fd6d: linux_swap
    0x0fc63daf: linux_data
    0x21686148: bios_boot
    0x426f6f74: apple_boot
    0x48465300: apple_hfs
    0x4f68bce3: linux_root_x86_64
    0x516e7cb6: freebsd_ufs
    0x516e7cba: freebsd_zfs
    0x6a898cc3: zfs
    0x7c3457ef: apple_apfs
    0x933ac7e1: linux_home
    0xa19d880f: linux_raid
    0xb921b045: linux_root_arm64
    0xbc13c2ff: linux_extended_boot
    0xc12a7328: efi_system
    0xca7d7ccb: linux_luks
    0xde94bba4: windows_recovery
    0xe3c9e316: microsoft_reserved
    0xe6d6d379: linux_lvm
    0xebd0a0a2: microsoft_basic_data
