// Sound files in the forms that editors and encoders save, and measures of what comes back.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { memorySource, u32s } from "../../src/base/bytes.js";
import { openSound } from "../../src/formats/sound/open.js";
import { ensureSoundTestPackages } from "../../src/tooling/native-packages.js";
import { temporaryFolder } from "./workspace.js";

/** A rising tone that never repeats, so that a shift by one sample shows. Each channel has its own pitch. */
export function sweep(length, { channels = 2, rate = 48000 } = {}) {
  return Array.from({ length: channels }, (_, channel) =>
    Float32Array.from({ length }, (_, index) => {
      const time = index / rate;
      return 0.5 * Math.sin(2 * Math.PI * (300 + 170 * channel + 400 * time) * time);
    }),
  );
}

export const chunk = (id, body, { size = body.length, isPadded = true } = {}) =>
  Buffer.concat([
    Buffer.from(id),
    u32s([size]),
    Buffer.from(body),
    Buffer.alloc(isPadded ? body.length % 2 : 0),
  ]);

export const smpl = (first, last) =>
  chunk("smpl", u32s([0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, first, last, 0, 0]));

function writeSample(data, at, sample, bits, isFloat) {
  if (isFloat) return bits === 32 ? data.writeFloatLE(sample, at) : data.writeDoubleLE(sample, at);
  const whole = Math.round(sample * 2 ** (bits - 1));
  return bits === 8 ? data.writeUInt8(whole + 128, at) : data.writeIntLE(whole, at, bits / 8);
}

/** With a `mask`, it is extensible. `before` and `after` are chunks around the data. */
export function wav(samples, options = {}) {
  const { rate = 48000, bits = 16, isFloat, mask, before = [], after = [], magic = "RIFF", size } = options;
  const block = (samples.length * bits) / 8;
  const data = Buffer.alloc(samples[0].length * block);
  for (let index = 0, at = 0; at < data.length; index++)
    for (const channel of samples) at = writeSample(data, at, channel[index], bits, isFloat);
  const tag = isFloat ? 3 : 1;
  const pair = (low, high) => low + high * 2 ** 16;
  const plain = [
    pair(mask === undefined ? tag : 0xfffe, samples.length),
    rate,
    rate * block,
    pair(block, bits),
  ];
  const extension = mask === undefined ? [] : [pair(22, bits), mask, tag, 0x100000, 0xaa000080, 0x719b3800];
  const chunks = [
    chunk("fmt ", u32s([...plain, ...extension])),
    ...before,
    chunk("data", data, { size }),
    ...after,
  ];
  return chunk(magic, Buffer.concat([Buffer.from("WAVE"), ...chunks]), { size });
}

let hasTools = false;

/** Runs one of Debian's programs, with IN and OUT in place of its files. */
export function convert(bytes, commandLine) {
  if (!hasTools) ensureSoundTestPackages();
  hasTools = true;
  const folder = temporaryFolder();
  const files = {
    IN: join(folder, commandLine.includes("--decode") ? "in.mp3" : "in"),
    OUT: join(folder, "out"),
  };
  writeFileSync(files.IN, bytes);
  const [program, ...rest] = commandLine.split(" ").map((word) => files[word] ?? word);
  execFileSync(program, rest, { stdio: "pipe" });
  return readFileSync(files.OUT);
}

export const ogg = (bytes, ...flags) => convert(bytes, ["oggenc", ...flags, "IN -o OUT"].join(" "));
export const flac = (bytes, ...flags) =>
  convert(bytes, ["flac --lax --no-padding", ...flags, "IN -o OUT"].join(" "));
export const mp3 = (bytes, ...flags) => convert(bytes, ["lame", ...flags, "IN OUT"].join(" "));

export const open = (bytes) => openSound(memorySource(bytes));

export function samplesOf(sound) {
  const chunks = Array.from(sound.chunks(), (channels) =>
    channels.map((samples) => Buffer.from(samples.slice().buffer)),
  );
  return Array.from({ length: sound.channels }, (_, channel) => {
    const bytes = Buffer.concat(chunks.map((channels) => channels[channel]));
    return new Float32Array(new Uint8Array(bytes).buffer);
  });
}

export const read = (bytes) => samplesOf(open(bytes));

/** In decibels, over the length of `expected`. A missing sample gives NaN. */
export function signalToNoise(actual, expected) {
  let signal = 0;
  let noise = 0;
  expected.forEach((samples, channel) =>
    samples.forEach((sample, index) => {
      signal += sample ** 2;
      noise += (sample - actual[channel][index]) ** 2;
    }),
  );
  return 10 * Math.log10(signal / noise);
}
