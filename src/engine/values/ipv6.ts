import { InputError, quote } from './input-error';

/** As RFC 5952 writes it: the first longest run of zero groups is left out. */
export function formatIpv6(bits: bigint): string {
  const text = `:${Array.from({ length: 8 }, (_, i) => BigInt.asUintN(16, bits >> BigInt(112 - 16 * i)).toString(16)).join(':')}:`;
  const [longest] = (text.match(/:(0:){2,}/g) ?? []).sort((a, b) => b.length - a.length);
  return (longest ? text.replace(longest, '::') : text).replace(/^:(?!:)|(?<!:):$/g, '');
}

export function parseIpv6(text: string): bigint {
  const address = `http://[${text.trim()}]`;
  if (!/^[\da-f:.]+$/i.test(text.trim()) || !URL.canParse(address))
    throw new InputError(`${quote(text)} is not an IPv6 address.`);
  const [head = [], tail = []] = new URL(address).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`);
}
