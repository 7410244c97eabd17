// Bicubic resizing, rounded as Pillow rounds it, so that a font's previews are those of the community's script.
import { blankPicture, type Picture, sameSize, type Size } from "../picture.js";

const ONE = 2 ** 22;

/** Keys' kernel, with a = -0.5. */
function kernel(distance: number): number {
  const x = Math.abs(distance);
  if (x < 1) return (1.5 * x - 2.5) * x * x + 1;
  return x < 2 ? (((x - 5) * x + 8) * x - 4) * -0.5 : 0;
}

/** Which of `from` samples make the one at `at` of `to`, and how much each counts. */
function weightsAt(at: number, from: number, to: number): { first: number; weights: number[] } {
  const centre = (at + 0.5) * (from / to);
  const spread = Math.max(1, from / to);
  const first = Math.max(0, Math.trunc(centre - 2 * spread + 0.5));
  const length = Math.min(from, Math.trunc(centre + 2 * spread + 0.5)) - first;
  const shares = Array.from({ length }, (_, step) => kernel((first + step - centre + 0.5) / spread));
  const total = shares.reduce((sum, share) => sum + share, 0);
  return { first, weights: shares.map((share) => Math.trunc((share / total) * ONE + Math.sign(share) / 2)) };
}

/** Its rows become columns, so that a second call does the other direction. */
function resizeRows({ width, height, rgba }: Picture, length: number): Picture {
  const turned = blankPicture(height, length);
  for (let x = 0; x < length; x++) {
    const { first, weights } = weightsAt(x, width, length);
    for (let at = 0; at < height * 4; at++) {
      const from = ((at >> 2) * width + first) * 4 + (at & 3);
      let sum = ONE / 2;
      for (let step = 0; step < weights.length; step++) sum += weights[step]! * rgba[from + step * 4]!;
      turned.rgba[x * height * 4 + at] = Math.max(0, Math.min(255, sum / ONE));
    }
  }
  return turned;
}

const withColours = (picture: Picture, change: (colour: number, alpha: number) => number): Picture => ({
  ...picture,
  rgba: picture.rgba.map((byte, at, all) => (at % 4 === 3 ? byte : change(byte, all[at | 3]!))),
});

export function resize(picture: Picture, size: Size): Picture {
  if (sameSize(picture, size)) return picture;
  const weighted = withColours(picture, (colour, alpha) => Math.round((colour * alpha) / 255));
  const resized = resizeRows(resizeRows(weighted, size.width), size.height);
  return withColours(resized, (colour, alpha) => alpha && Math.min(255, (colour * 255) / alpha));
}
