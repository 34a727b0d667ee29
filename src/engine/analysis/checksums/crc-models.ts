// The named CRCs. Their parameters are those in Greg Cook's Catalogue of parametrised CRC algorithms.

export interface CrcModel {
  width: number;
  poly: bigint;
  init: bigint;
  refin: boolean;
  refout: boolean;
  xorout: bigint;
}

/**
 * A width and a polynomial, then each model that has them: its name, what is reflected (n for nothing, r for input
 * and output, o for output alone), its initial value and its final XOR. -1 is all ones.
 */
const FAMILIES = `
3 3: GSM n 0 -1, ROHC r -1 0
4 3: G-704 r 0 0, INTERLAKEN n -1 -1
5 5: USB r -1 -1
5 9: EPC-C1G2 n 9 0
5 15: G-704 r 0 0
6 3: G-704 r 0 0
6 7: CDMA2000-B n -1 0
6 19: DARC r 0 0
6 27: CDMA2000-A n -1 0
6 2f: GSM n 0 -1
7 9: MMC n 0 0
7 45: UMTS n 0 0
7 4f: ROHC r -1 0
8 7: I-432-1 n 0 55, ROHC r -1 0, SMBUS n 0 0
8 1d: GSM-A n 0 0, HITAG n -1 0, I-CODE n fd 0, MIFARE-MAD n c7 0
8 1d: SAE-J1850 n -1 -1, TECH-3250 r -1 0
8 2f: AUTOSAR n -1 -1, OPENSAFETY n 0 0
8 31: MAXIM-DOW r 0 0, NRSC-5 n -1 0
8 39: DARC r 0 0
8 49: GSM-B n 0 -1
8 9b: CDMA2000 n -1 0, LTE n 0 0, WCDMA r 0 0
8 a7: BLUETOOTH r 0 0
8 d5: DVB-S2 n 0 0
10 175: GSM n 0 -1
10 233: ATM n 0 0
10 3d9: CDMA2000 n -1 0
11 307: UMTS n 0 0
11 385: FLEXRAY n 1a 0
12 80f: DECT n 0 0, UMTS o 0 0
12 d31: GSM n 0 -1
12 f13: CDMA2000 n -1 0
13 1cf5: BBC n 0 0
14 805: DARC r 0 0
14 202d: GSM n 0 -1
15 4599: CAN n 0 0
15 6815: MPT1327 n 0 1
16 589: DECT-R n 0 1, DECT-X n 0 0
16 80b: NRSC-5 r -1 0
16 1021: GENIBUS n -1 -1, GSM n 0 -1, IBM-3740 n -1 0, IBM-SDLC r -1 -1
16 1021: ISO-IEC-14443-3-A r c6c6 0, KERMIT r 0 0, MCRF4XX r -1 0, RIELLO r b2aa 0
16 1021: SPI-FUJITSU n 1d0f 0, TMS37157 r 89ec 0, XMODEM n 0 0
16 1dcf: PROFIBUS n -1 -1
16 3d65: DNP r 0 -1, EN-13757 n 0 -1
16 5935: M17 n -1 0, OPENSAFETY-A n 0 0
16 6f63: LJ1200 n 0 0
16 755b: OPENSAFETY-B n 0 0
16 8005: ARC r 0 0, CMS n -1 0, DDS-110 n 800d 0, MAXIM-DOW r 0 -1
16 8005: MODBUS r -1 0, UMTS n 0 0, USB r -1 -1
16 8bb7: T10-DIF n 0 0
16 a097: TELEDISK n 0 0
16 c867: CDMA2000 n -1 0
17 1685b: CAN-FD n 0 0
21 102899: CAN-FD n 0 0
24 65b: BLE r 555555 0
24 328b63: INTERLAKEN n -1 -1
24 5d6dcb: FLEXRAY-A n fedcba 0, FLEXRAY-B n abcdef 0
24 800063: LTE-B n 0 0, OS-9 n -1 -1
24 864cfb: LTE-A n 0 0, OPENPGP n b704ce 0
30 2030b9c7: CDMA n -1 -1
31 4c11db7: PHILIPS n -1 -1
32 af: XFER n 0 0
32 4c11db7: BZIP2 n -1 -1, CKSUM n 0 -1, ISO-HDLC r -1 -1, JAMCRC r -1 0
32 4c11db7: MPEG-2 n -1 0
32 1edc6f41: ISCSI r -1 -1
32 741b8cd7: MEF r -1 0
32 8001801b: CD-ROM-EDC r 0 0
32 814141ab: AIXM n 0 0
32 a833982b: BASE91-D r -1 -1
32 f4acfb13: AUTOSAR r -1 -1
40 4820009: GSM n 0 -1
64 1b: GO-ISO r -1 -1
64 259c84cba6426349: MS r -1 0
64 42f0e1eba9ea3693: ECMA-182 n 0 0, WE n -1 -1, XZ r -1 -1
64 ad93d23594c935a9: REDIS r 0 0
64 ad93d23594c93659: NVME r -1 -1
82 308c0111011401440411: DARC r 0 0
`;

function modelsIn(line: string): [string, CrcModel][] {
  const [family = '', members = ''] = line.split(': ');
  const [bits = '', poly = ''] = family.split(' ');
  const width = Number(bits);
  const value = (hex = ''): bigint => BigInt.asUintN(width, hex === '-1' ? -1n : BigInt(`0x${hex}`));
  return members.split(', ').map((member) => {
    const [name, reflects, init, xorout] = member.split(' ');
    const model = { width, poly: value(poly), init: value(init), xorout: value(xorout) };
    return [`CRC-${width}/${name}`, { ...model, refin: reflects === 'r', refout: reflects !== 'n' }];
  });
}

export const CRC_MODELS: ReadonlyMap<string, CrcModel> = new Map(
  FAMILIES.trim().split('\n').flatMap(modelsIn),
);
