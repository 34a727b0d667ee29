// Single-byte code pages, as the characters of consecutive bytes. U+FFFD marks a byte that has none.
// Below them are the characters that programs disagree on.

/** From 0x80 to 0x9F; the rest is Latin-1. */
export const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** From 0x80. */
export const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

/** Code page 037, for the US and Canada. */
export const EBCDIC =
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f' +
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a' +
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬' +
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤' +
  'µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ' +
  '\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f';

/** Browsers read these bytes as Windows does. The JIS standards, and with them iconv and Python, give these characters. */
export const SHIFT_JIS_ALIASES = {
  '¥': 0x5c,
  '‾': 0x7e,
  '—': 0x815c,
  '〜': 0x8160,
  '‖': 0x8161,
  '−': 0x817c,
  '¢': 0x8191,
  '£': 0x8192,
  '¬': 0x81ca,
};

/** The katakana middle dot and the horizontal bar, as GB 2312 has them. */
export const GBK_ALIASES = { '・': 0xa1a4, '―': 0xa1aa };

/** The Greek delta, which iconv has in place of the increment sign. */
export const MAC_ROMAN_ALIASES = { Δ: 0xc6 };
