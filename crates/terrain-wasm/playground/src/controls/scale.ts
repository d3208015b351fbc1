/** How a slider's track is laid over a range, which may span twenty powers of ten. */

export interface Scale {
  /** The positions on the track are the whole numbers up to this. */
  steps: number;
  toPosition(value: number): number;
  toValue(position: number): number;
}

const STEPS = 200;

/** A range is spread evenly unless it is this many times its usual value. */
const WIDE = 30;

export function scaleOf(min: number, max: number, isWhole: boolean, usual: number): Scale {
  if (isWhole && max - min <= STEPS) {
    return { steps: max - min, toPosition: (it) => it - min, toValue: (it) => it + min };
  }
  // asinh is a straight line within `unit` of zero, and a logarithm beyond.
  const unit = min > 0 ? min : Math.abs(usual) || 1;
  const isWide = max - min > WIDE * unit && (max > 360 || usual !== 0 || min !== 0);
  const bend = (value: number) => (isWide ? Math.asinh(value / unit) : value);
  const unbend = (bent: number) => (isWide ? Math.sinh(bent) * unit : bent);
  const [low, span] = [bend(min), bend(max) - bend(min)];
  return {
    steps: STEPS,
    toPosition: (value) => Math.round(((bend(value) - low) / span) * STEPS),
    toValue(position) {
      if (position <= 0) return min;
      if (position >= STEPS) return max;
      const at = (place: number) => unbend(low + (span * place) / STEPS);
      const value = rounded(at(position), Math.max(at(position + 1) - at(position), +isWhole));
      return Math.min(Math.max(value, min), max);
    },
  };
}

/** With no more digits than it takes to tell values `gap` apart. */
function rounded(value: number, gap: number): number {
  const grain = 10 ** Math.floor(Math.log10(gap));
  return Number((Math.round(value / grain) * grain).toPrecision(12));
}
