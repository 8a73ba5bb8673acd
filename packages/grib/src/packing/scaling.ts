/** A value is `(whole × binary + reference) × decimal`, worked in that order so that it is ecCodes's to the last bit. */
export interface Scaling {
  readonly binary: number;
  readonly reference: number;
  readonly decimal: number;
}

export function scalingOf(reference: number, binaryScale: number, decimalScale: number): Scaling {
  let decimal = 1;
  for (let i = Math.min(Math.abs(decimalScale), 400); i > 0; i--)
    decimal = decimalScale > 0 ? decimal / 10 : decimal * 10;
  return { binary: 2 ** binaryScale, reference, decimal };
}

/** `whole` may be `out` itself. */
export function scale(whole: ArrayLike<number>, { binary, reference, decimal }: Scaling, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = (whole[i] * binary + reference) * decimal;
}
