/** In tenths of °C and of %RH. */
export interface Sample {
  readonly temperature: number;
  readonly humidity: number;
}

const noise = (index: number) => ((Math.imul(index + 1, 0x9e3779b1) >>> 24) % 3) - 1;
const wave = (index: number, period: number) => Math.sin((2 * Math.PI * index) / period);

/** A refrigerator: the compressor cycles, and now and then the door stays open. */
export function fridge(index: number): Sample {
  const sinceDoor = (index + 110) % 260;
  const warmth = sinceDoor < 6 ? (sinceDoor + 1) / 6 : Math.exp((5 - sinceDoor) / 7);
  return {
    temperature: Math.round(45 + 9 * wave(index, 22) + 62 * warmth) + noise(index),
    humidity: Math.round(520 + 35 * wave(index + 5, 22) + 240 * warmth) + 3 * noise(index + 7),
  };
}

/** A shed in winter, sampled every ten minutes: it freezes at night. */
export function shed(index: number): Sample {
  const warmth = wave(index, 144) + 0.4 * wave(index, 610);
  return {
    temperature: Math.round(35 + 48 * warmth) + noise(index),
    humidity: Math.round(720 - 110 * warmth) + 4 * noise(index + 7),
  };
}

export function summarize(values: readonly number[]): { mean: number; max: number; min: number } {
  return {
    mean: Math.round(values.reduce((sum, value) => sum + value, 0) / values.length),
    max: values.reduce((most, value) => Math.max(most, value), -Infinity),
    min: values.reduce((least, value) => Math.min(least, value), Infinity),
  };
}
