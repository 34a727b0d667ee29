// The bits that bytes take when they are not an array: a header or a trailer, made of stretches of four kinds.

/** The chance, at each byte, that a stretch of another kind begins. */
const SWITCH = 1 / 1500;
const SAME_IN_FILL = 0.995;

function chances(weightOf: (byte: number) => number): Float64Array {
  const weights = Float64Array.from({ length: 256 }, (_, byte) => weightOf(byte));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

const TEXT = chances((byte) => {
  const character = String.fromCharCode(byte);
  if (character === ' ') return 6;
  if (/[a-z]/.test(character)) return 2;
  if (/[\d\n]/.test(character)) return 1.5;
  if (/[A-Z=:,._]/.test(character)) return 0.8;
  return /[!-~\t\r]/.test(character) ? 0.3 : 0.002;
});

/** The fields of a struct are mostly small integers. */
const FIELDS = chances((byte) => {
  if (byte === 0) return 50;
  if (byte === 255) return 1.5;
  return 0.09 + 5 / (byte + 1);
});

/** At each index, the cost of the bytes before it. */
export function backgroundCosts(bytes: Uint8Array): Float64Array {
  const costs = new Float64Array(bytes.length + 1);
  const blend = (share: number): number => share * (1 - SWITCH) + SWITCH / 4;
  let noise = 0.25;
  let text = 0.25;
  let fields = 0.25;
  let fill = 0.25;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] as number;
    noise = blend(noise) / 256;
    text = blend(text) * (TEXT[byte] as number);
    fields = blend(fields) * (FIELDS[byte] as number);
    fill = blend(fill) * (byte === (bytes[i - 1] ?? 0) ? SAME_IN_FILL : (1 - SAME_IN_FILL) / 256);
    const chance = noise + text + fields + fill;
    noise /= chance;
    text /= chance;
    fields /= chance;
    fill /= chance;
    costs[i + 1] = (costs[i] as number) - Math.log2(chance);
  }
  return costs;
}
