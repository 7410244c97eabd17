import { expect } from "chai";
import { memorySource, u32s } from "../../../src/base/bytes.js";
import { vorbisDecoder } from "../../../src/formats/sound/libraries/vorbis-decoder.js";
import { soundOf } from "../../../src/formats/sound/sound.js";
import { BOOK_NUMBERS } from "../../../src/formats/sound/vorbis/codebook-numbers.js";
import { bookOf, booksAt, numbersOf } from "../../../src/formats/sound/vorbis/codebooks.js";
import { readFields } from "../../../src/formats/sound/vorbis/fields.js";
import { streamIn, unpackVorbis } from "../../../src/formats/sound/vorbis/unpack.js";
import { writeWav } from "../../../src/formats/sound/wav.js";
import { CODECS, readWem } from "../../../src/formats/sound/wem-header.js";
import { decodeWem, encodeWem } from "../../../src/formats/sound/wem.js";
import { survivesMutation } from "../../support/properties.js";
import {
  chunk,
  mp3,
  ogg,
  open,
  read,
  samplesOf,
  signalToNoise,
  sweep,
  wav,
} from "../../support/sound-files.js";

const LENGTH = 70_001;
const SWEEP = sweep(LENGTH);
const LOOP = { start: 24_001, end: 60_003 };

const encode = (samples, options, rate = 48000) => encodeWem(soundOf(rate, samples), options);
const infoOf = (wem) => readWem(memorySource(wem));
const fieldsOf = (wem) => readFields(infoOf(wem).wave.format);

/** With clicks, so that the blocks are of both sizes. */
const clicking = SWEEP.map((samples) =>
  samples.map((sample, index) => (index % 5000 < 9 ? -0.9 : sample / 4)),
);

/** As a player would after a jump: decodes the packets between two offsets, and nothing before them. */
function playBetween(wem, from, to) {
  const { wave } = infoOf(wem);
  const { seekTableSize } = fieldsOf(wem);
  const format = Buffer.from(wave.format);
  format.writeUInt32LE(seekTableSize + from, 0x2c);
  const part = { ...wave, format, data: { ...wave.data, size: to ? seekTableSize + to : wave.data.size } };
  const [identification, , setup, ...audio] = unpackVorbis(streamIn(memorySource(wem), part));
  const decode = vorbisDecoder(identification, setup);
  return audio.flatMap((packet) => [...decode(packet)[0]]);
}

describe("a wem", () => {
  const QUALITIES = { vorbis: 28, adpcm: 50, pcm: 88 };

  for (const codec of CODECS) {
    const lengthFor = (length) => (codec === "adpcm" ? Math.ceil(length / 64) * 64 : length);

    it(`in ${codec} holds the sound, its rate and its loop`, () => {
      for (const channels of [1, 2]) {
        const samples = SWEEP.slice(0, channels);
        const wem = encode(samples, { codec, loop: LOOP }, 32728);
        expect(infoOf(wem)).to.deep.include({
          codec,
          channels,
          sampleRate: 32728,
          length: lengthFor(LENGTH),
          loop: LOOP,
        });
        expect(wem.readUInt32LE(0x28)).to.equal(channels === 1 ? 0x4101 : 0x3102);
        expect(wem.readUInt32LE(4)).to.equal(wem.length - 8);
        expect(read(wem)[0]).to.have.length(lengthFor(LENGTH));
        expect(signalToNoise(read(wem), samples)).to.be.above(QUALITIES[codec]);
      }
    });

    it(`in ${codec} is resampled with no delay, and its loop moves along`, () => {
      const wem = encode(
        sweep(88_200, { rate: 88_200 }),
        { codec, loop: { start: 22_050, end: 66_150 } },
        88_200,
      );
      expect(infoOf(wem)).to.deep.include({
        sampleRate: 48000,
        length: 48000,
        loop: { start: 12_000, end: 36_000 },
      });
      expect(signalToNoise(read(wem), sweep(47_000))).to.be.above(Math.min(50, QUALITIES[codec]));
    });

    it(`in ${codec} may be one sample, and not none`, () => {
      const wem = encode(sweep(1), { codec, loop: true });
      expect(infoOf(wem).loop).to.deep.equal({ start: 0, end: 1 });
      expect(read(wem)[0]).to.have.length(lengthFor(1));
      expect(() => encode(sweep(0), { codec })).to.throw("it holds no sound");
    });

    it(`in ${codec} never crashes the decoder, or the encoder that takes it as a source`, () => {
      survivesMutation(
        encode(sweep(200), { codec, loop: true }),
        (bytes) => {
          samplesOf(decodeWem(memorySource(bytes)));
          encodeWem(decodeWem(memorySource(bytes)), { codec });
        },
        250,
      );
    });
  }

  it("is resampled from a rate that is too low, or to the one that is asked for", () => {
    const low = encode(sweep(4001, { rate: 4000 }), { codec: "pcm" }, 4000);
    expect(infoOf(low)).to.include({ sampleRate: 8000, length: 8002 });
    const chosen = encode(SWEEP, { codec: "pcm", sampleRate: 32000 });
    expect(signalToNoise(read(chosen), sweep(46_000, { rate: 32000 }))).to.be.above(50);
  });

  it("refuses a loop that does not fit", () => {
    const looping = (loop) => () => encode(sweep(100), { codec: "adpcm", loop });
    expect(looping({ start: 0, end: 101 })).to.throw(
      "the loop ends at sample 101, past the end of its 100 samples",
    );
    expect(looping({ start: 100 })).to.throw("the loop starts at sample 100, past the end");
    expect(looping({ start: 9, end: 9 })).to.throw("not before its end");
  });

  it("becomes a WAV with its loop", () => {
    const wem = encode(SWEEP, { codec: "adpcm", loop: LOOP });
    const file = Buffer.concat([...writeWav(decodeWem(memorySource(wem)))]);
    expect(open(file).ownLoop()).to.deep.equal(LOOP);
    expect(signalToNoise(read(file), read(wem))).to.equal(Infinity);
  });

  it("is told from other files", () => {
    expect(() => infoOf(wav(SWEEP, { mask: 3 }))).to.throw("it is a WAV file, not a wem");
    expect(() => infoOf(mp3(wav(sweep(99))))).to.throw("it is an MP3 file, not a wem");
    const cut = memorySource(encode(SWEEP, { codec: "adpcm" }).subarray(0, 200));
    expect(() => readWem(cut)).to.throw("it is cut short");
    expect(readWem(cut, { mayBeCut: true }).length).to.equal(70_016);
  });
});

describe("Platinum ADPCM", () => {
  it("decodes a block that was worked out by hand", () => {
    const format = chunk("fmt ", u32s([0x18311, 48000, 27000, 0x40024, 6, 0x4101]));
    const block = Buffer.concat(
      [Int16Array.of(100, 110), Uint8Array.of(2, 0x8f, 0x70)].map(({ buffer }) => Buffer.from(buffer)),
      36,
    );
    const [samples] = read(chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), format, chunk("data", block)])));
    // Steps of 56, 8, -112 and -16, on scales 2, 4, 3 and 5.
    expect([...samples.subarray(0, 6)].map((sample) => sample * 32768)).to.deep.equal([
      100, 110, 176, 250, 212, 158,
    ]);
  });

  it("follows the edges of a square wave", () => {
    const square = [Float32Array.from({ length: 6400 }, (_, index) => (index % 110 < 55 ? 0.25 : -0.25))];
    expect(signalToNoise(read(encode(square, { codec: "adpcm" })), square)).to.be.above(20);
  });

  it("loses little more of a sound that has been ADPCM before", () => {
    const once = read(encode(clicking, { codec: "adpcm" }));
    expect(signalToNoise(read(encode(once, { codec: "adpcm" })), once)).to.be.above(40);
  });
});

describe("Wwise Vorbis", () => {
  it("has the codebooks, the blocks and the size of setup that a real file has, at the usual quality", () => {
    const usual = { channels: 2, sampleRate: 48000, quality: 4 };
    const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
    expect(numbersOf(booksAt(usual), usual)).to.deep.equal([
      ...range(38, 49),
      ...range(62, 76),
      430,
      ...range(417, 429),
      416,
    ]);
    expect(fieldsOf(encode(sweep(10), { codec: "vorbis" }))).to.include({
      loopStartOffset: 0xd9,
      shortBlockExponent: 8,
      longBlockExponent: 11,
    });
  });

  it("asks for more memory than has been seen, and more for larger codebooks", () => {
    const memoryAt = (quality) => fieldsOf(encode(sweep(10), { codec: "vorbis", quality })).decoderMemory64;
    expect(memoryAt(0)).to.be.at.least(21400);
    expect(memoryAt(10)).to.be.above(memoryAt(0));
  });

  it("has loop offsets between which the packets give just the loop", () => {
    for (const loop of [LOOP, { start: 0, end: LENGTH }, { start: 576, end: 5001 }]) {
      const wem = encode(clicking, { codec: "vorbis", loop });
      const { loopStartOffset, loopEndOffset, loopStartExtra, loopEndExtra } = fieldsOf(wem);
      const played = playBetween(wem, loopStartOffset, loopEndOffset);
      const heard = played.slice(loopStartExtra, played.length - loopEndExtra);
      expect(heard).to.have.length(loop.end - loop.start);
      expect(signalToNoise([heard], [read(wem)[0].subarray(loop.start, loop.end)])).to.equal(Infinity);
      expect(Math.max(loopStartExtra, loopEndExtra)).to.be.below(1024);
    }
  });

  it("has a seek table whose rows lead to their samples", () => {
    const wem = encode(clicking, { codec: "vorbis" });
    const [whole] = read(wem);
    expect(fieldsOf(wem).seekTableSize).to.equal(16);
    for (
      let row = infoOf(wem).wave.data.offset, count = 0, position = 0, offset = 0;
      count < 4;
      count++, row += 4
    ) {
      expect(wem.readUInt16LE(row)).to.be.within(16384, 16384 + 1023);
      position += wem.readUInt16LE(row);
      offset += wem.readUInt16LE(row + 2);
      expect(signalToNoise([playBetween(wem, offset)], [whole.subarray(position)])).to.equal(Infinity);
    }
  });

  it("is made and decoded at low rates and odd qualities", () => {
    for (const [rate, quality, channels] of [
      [8000, 10, 2],
      [11025, -1, 1],
      [16000, 0.3, 2],
      [22050, 6.5, 1],
      [44100, -0.5, 2],
    ]) {
      const samples = sweep(4000, { rate, channels });
      expect(signalToNoise(read(encode(samples, { codec: "vorbis", quality }, rate)), samples)).to.be.above(
        12,
      );
    }
  });

  it("has one codebook for each number, whichever setting yields it", () => {
    for (const [channels, sampleRate, quality] of BOOK_NUMBERS) {
      const setting = { channels, sampleRate, quality };
      const books = booksAt(setting);
      numbersOf(books, setting).forEach((number, index) =>
        expect(bookOf(number).bytes.equals(books[index].bytes), `codebook ${number}`).to.equal(true),
      );
    }
  });

  it("names a codebook that it lacks", () => {
    const wem = encode(sweep(10), { codec: "vorbis" });
    const firstNumber = infoOf(wem).wave.data.offset + 3;
    wem.writeUInt16LE((wem.readUInt16LE(firstNumber) & ~1023) | 590, firstNumber);
    expect(() => read(wem)).to.throw("it uses Wwise's codebook 590, which jackin lacks");
  });

  it("loses nothing of an Ogg, unless a quality is asked for", () => {
    const file = ogg(wav(clicking), "-q 7");
    expect(signalToNoise(read(encodeWem(open(file), { codec: "vorbis" })), read(file))).to.equal(Infinity);
    expect(encodeWem(open(file), { codec: "vorbis", quality: 0 }).length).to.be.below(file.length / 2);
  });

  it("encodes an Ogg again whose codebooks Wwise lacks", () => {
    const file = ogg(wav(SWEEP), "--managed -b 64");
    expect(signalToNoise(read(encodeWem(open(file), { codec: "vorbis" })), read(file))).to.be.within(20, 80);
  });

  it("gives a wem another loop, and changes nothing else", () => {
    const looping = encodeWem(open(encode(clicking, { codec: "vorbis" })), { codec: "vorbis", loop: LOOP });
    expect(looping.equals(encode(clicking, { codec: "vorbis", loop: LOOP }))).to.equal(true);
  });
});
