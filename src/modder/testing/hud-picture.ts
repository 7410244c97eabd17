// What the HUD drew, as an SVG or PNG file. The game draws with its own fonts, so text is only close.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type * as Resvg from "@resvg/resvg-js";
import { JackinError, naming } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { requireDependency } from "../../base/package.js";
import { escapeXml } from "../../base/text/xml.js";
import { pngSize } from "../../formats/png-chunks.js";
import { DEFAULT_TEXT_HEIGHT, HUD_HEIGHT, HUD_WIDTH, type HudItem } from "../../game/running/hud.js";
import { primitivesOf } from "../../game/running/hud-primitives.js";
import { pathInside } from "./picture-files.js";

const BACKDROP = "#2c3a52";
const FONTS = "Segoe UI, Noto Sans, Liberation Sans, Arial, DejaVu Sans, sans-serif";
/** Parts of a line's height: the font's size, its baseline, and an average letter's width. */
const EM = 0.87;
const BASELINE = 0.8;
const LETTER = 0.48;

const paintOf = (part: "fill" | "stroke", color: number): string =>
  `${part}="#${(color >>> 8).toString(16).padStart(6, "0")}" ${part}-opacity="${(color & 0xff) / 255}"`;

const inkOf = ({ line, color }: HudItem): string =>
  line > 0 ? `fill="none" stroke-width="${line}" ${paintOf("stroke", color)}` : paintOf("fill", color);

function wrap(text: string, letters: number): string[] {
  const fitting = new RegExp(`(.{1,${Math.max(1, Math.floor(letters))}})(?: +|$)|(\\S+) *`, "gu");
  return Array.from(text.matchAll(fitting), ([, words, longWord]) => words ?? longWord!);
}

function textOf({ text = "", width, height, pivot, line, color }: HudItem): string {
  const size = height || DEFAULT_TEXT_HEIGHT;
  const lines = text
    .split("\n")
    .flatMap((one) => (width > 0 && one ? wrap(one, width / size / LETTER) : one));
  const anchor = ["start", "middle", "end"][Math.round(pivot[0] * 2)] ?? "start";
  const outline =
    line > 0 ? `stroke-width="${line * 2}" stroke-linejoin="round" ${paintOf("stroke", color & 0xff)}` : "";
  const style = `font-size="${size * EM}" text-anchor="${anchor}" paint-order="stroke" ${outline} ${paintOf("fill", color)}`;
  const baseline = (row: number): number => (row + BASELINE - pivot[1] * lines.length) * size;
  return lines.map((one, row) => `<text y="${baseline(row)}" ${style}>${escapeXml(one)}</text>`).join("");
}

function ellipseOf(item: HudItem): string {
  const [across, down, sweep] = [item.width / 2, item.height / 2, 2 * Math.PI * (1 - item.shape)];
  if (item.shape <= 0)
    return `<ellipse cx="${across}" cy="${down}" rx="${across}" ry="${down}" ${inkOf(item)}/>`;
  const end = `${across + Math.sin(sweep) * across} ${down - Math.cos(sweep) * down}`;
  const start = item.line > 0 ? "M" : `M${across} ${down} L`;
  return `<path d="${start}${across} 0 A${across} ${down} 0 ${Number(sweep > Math.PI)} 1 ${end}" ${inkOf(item)}/>`;
}

function imageOf(item: HudItem, id: number): { svg: string; width: number; height: number } {
  const file = naming(item.path!, () => readFileSync(item.path!));
  const whole = naming(item.path!, () => pngSize(file));
  const [left, top, across, down] = item.source;
  const part = [Math.abs(across) || whole.width, Math.abs(down) || whole.height] as const;
  const [width, height] = [item.width || part[0], item.height || part[1]];
  const [red, green, blue, alpha] = [24, 16, 8, 0].map((shift) => ((item.color >>> shift) & 0xff) / 255);
  const tint = `<filter id="tint${id}" color-interpolation-filters="sRGB"><feColorMatrix values="${red} 0 0 0 0 0 ${green} 0 0 0 0 0 ${blue} 0 0 0 0 0 ${alpha} 0"/></filter>`;
  const image = `<image width="${whole.width}" height="${whole.height}" image-rendering="optimizeSpeed" href="data:image/png;base64,${file.toString("base64")}"/>`;
  const view = `<svg width="${width}" height="${height}" viewBox="${left} ${top} ${part.join(" ")}" preserveAspectRatio="none">${image}</svg>`;
  return { svg: `${tint}<g filter="url(#tint${id})">${view}</g>`, width, height };
}

/** With its pivot at the origin. */
function shapeOf(item: HudItem, id: number): string {
  if (item.kind === "text") return textOf(item);
  const rectangle = `<rect width="${item.width}" height="${item.height}" rx="${item.shape}" ${inkOf(item)}/>`;
  const { svg, width, height } =
    item.kind === "image"
      ? imageOf(item, id)
      : { ...item, svg: item.kind === "ellipse" ? ellipseOf(item) : rectangle };
  return `<g transform="translate(${-item.pivot[0] * width} ${-item.pivot[1] * height})">${svg}</g>`;
}

function hudAsSvg(items: readonly HudItem[]): string {
  const drawn = items.flatMap(primitivesOf).map((item, id) => {
    const place = [item.anchor[0] * HUD_WIDTH + item.x, item.anchor[1] * HUD_HEIGHT + item.y];
    return `<g transform="translate(${place.join(" ")}) rotate(${item.rotation})">${shapeOf(item, id)}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${HUD_WIDTH}" height="${HUD_HEIGHT}" font-family="${FONTS}" font-weight="bold" xml:space="preserve">`,
    `<rect width="100%" height="100%" fill="${BACKDROP}"/>`,
    ...drawn,
    "</svg>\n",
  ].join("\n");
}

function loadResvg(): typeof Resvg {
  try {
    return requireDependency("@resvg/resvg-js") as typeof Resvg;
  } catch {
    throw new JackinError(
      "this copy of jackin cannot write PNG files; save an .svg file, or install jackin with npm",
    );
  }
}

function hudAsPng(items: readonly HudItem[]): Buffer {
  const render = (some: readonly HudItem[]): Buffer =>
    new (loadResvg().Resvg)(hudAsSvg(some), { logLevel: "off" }).render().asPng();
  const text = items.find((item) => item.kind === "text");
  const probe = text && { ...text, text: "M", x: 0, y: 0, anchor: [0.5, 0.5], color: 0xffffffff };
  if (probe && render([probe as HudItem]).equals(render([])))
    throw new JackinError(
      "this machine has no font to draw the text with; install one such as Liberation Sans, or save an .svg file",
    );
  return render(items);
}

/** A test is the mod's own code, so it may make nothing but a picture, and only inside `folder`. */
export function saveHudPicture(folder: string, name: string, items: readonly HudItem[]): void {
  const path = pathInside(folder, name);
  const draw = { ".png": hudAsPng, ".svg": hudAsSvg }[extname(path).toLowerCase()];
  if (!draw) throw new JackinError(`"${name}" must end in .png or .svg`);
  writeAtomically(path, draw(items), { durable: false });
}
