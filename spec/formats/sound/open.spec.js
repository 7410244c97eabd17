// Sources, as editors and encoders save them.
import { expect } from "chai";
import { u32s } from "../../../src/base/bytes.js";
import { FormatError } from "../../../src/base/errors.js";
import { atMostStereo } from "../../../src/formats/sound/speakers.js";
import { encodeWem } from "../../../src/formats/sound/wem.js";
import { survivesMutation } from "../../support/properties.js";
import {
  chunk,
  convert,
  flac,
  mp3,
  ogg,
  open,
  read,
  samplesOf,
  signalToNoise,
  smpl,
  sweep,
  wav,
} from "../../support/sound-files.js";

const LENGTH = 20_001;
const SWEEP = sweep(LENGTH);
const PLAIN = wav(SWEEP);
const ID3 = Buffer.concat([Buffer.from("ID3\x04\0\0\0\0\x01\0", "latin1"), Buffer.alloc(128, 0xff)]);
const ID3_V1 = Buffer.from("TAGA tune".padEnd(128));

function expectSamples(bytes, expected, decibels) {
  const actual = read(bytes);
  expect(actual.map(({ length }) => length)).to.deep.equal(expected.map(({ length }) => length));
  expect(signalToNoise(actual, expected)).to.be.at.least(decibels);
}

/** How loud each channel is on the left and on the right, once mixed down. */
function gainsOf(channels, toFile) {
  const step = 2000;
  const tone = sweep(step, { channels: 1 })[0];
  const solos = Array.from({ length: channels }, () => new Float32Array(step * channels));
  solos.forEach((samples, channel) => samples.set(tone, channel * step));
  const mixed = samplesOf(atMostStereo(open(toFile(solos))));
  const share = (side, channel) =>
    tone.reduce((sum, sample, index) => sum + sample * side[channel * step + index], 0);
  const loudest = share(mixed[0], 0);
  return solos.map((_, channel) =>
    mixed.map((side) => Math.abs(share(side, channel) / loudest).toFixed(1)).join(),
  );
}

describe("a WAV", () => {
  const FORMS = {
    "8 bits": [{ bits: 8 }, 40],
    "16 bits": [{}, 88],
    "24 bits": [{ bits: 24 }, 130],
    "32 bits": [{ bits: 32 }, 130],
    floats: [{ bits: 32, isFloat: true }, Infinity],
    doubles: [{ bits: 64, isFloat: true }, Infinity],
    "extensible 24 bits": [{ bits: 24, mask: 3 }, 130],
    "extensible floats": [{ bits: 32, isFloat: true, mask: 0 }, Infinity],
    "odd chunks": [
      {
        before: [chunk("bext", "abc"), chunk("LIST", "x", { isPadded: false })],
        after: [chunk("id3 ", "y")],
      },
      88,
    ],
    "RF64's sizes": [
      {
        magic: "RF64",
        size: 0xffffffff,
        before: [chunk("ds64", u32s([0, 0, LENGTH * 4, 0, 0, 0, 0]))],
        after: [chunk("LIST", "info")],
      },
      88,
    ],
    "a pipe's size of 0": [{ size: 0 }, 88],
    "a pipe's size of all ones": [{ size: 0xffffffff }, 88],
    "SoX's size for a pipe": [{ size: 0x7ffff000 }, 88],
  };
  for (const [name, [options, decibels]] of Object.entries(FORMS))
    it(`is read with ${name}`, () => expectSamples(wav(SWEEP, options), SWEEP, decibels));

  it("is read between ID3 tags", () => expectSamples(Buffer.concat([ID3, PLAIN, ID3_V1]), SWEEP, 88));

  it("has floats that are too loud, or no number, put right", () => {
    const [samples] = read(wav([[NaN, 7, -Infinity, 0.5]], { bits: 32, isFloat: true }));
    expect([...samples]).to.deep.equal([0, 1, -1, 0.5]);
  });

  it("gives its loop, wherever that lies", () => {
    const odd = sweep(101, { channels: 1 });
    expect(open(wav(odd, { bits: 8, before: [smpl(5, 49)] })).ownLoop()).to.deep.equal({ start: 5, end: 50 });
    expect(open(wav(odd, { bits: 8, after: [smpl(5, 49)] })).ownLoop()).to.deep.equal({ start: 5, end: 50 });
    expect(open(wav(odd, { after: [smpl(5, 101)] })).ownLoop()).to.deep.equal({ start: 5, end: 101 });
    expect(open(wav(odd, { after: [smpl(0, 0)] })).ownLoop()).to.equal(undefined);
    expect(open(PLAIN).ownLoop()).to.equal(undefined);
  });
});

describe("an Ogg", () => {
  it("decodes as oggdec does", () => {
    const file = ogg(PLAIN);
    expectSamples(file, read(convert(file, "oggdec IN -o OUT")), 85);
    expectSamples(Buffer.concat([file, ID3_V1]), SWEEP, 25);
  });

  it("may be several, joined", () => {
    const joined = Buffer.concat([ogg(PLAIN, "-s 1"), ogg(PLAIN, "-s 2 -q 7")]);
    const twice = SWEEP.map((samples) => Float32Array.of(...samples, ...samples));
    expectSamples(joined, twice, 25);
    expectSamples(encodeWem(open(joined), { codec: "vorbis" }), twice, 25);
    expect(() => read(Buffer.concat([joined, ogg(wav(SWEEP, { rate: 44100 }))]))).to.throw(
      "differ in their rate",
    );
  });

  const LOOPS = {
    "LOOPSTART=100 LOOPLENGTH=50": { start: 100, end: 150 },
    "loopstart=100 LoopEnd=900": { start: 100, end: 900 },
    "LOOP_START=0.25 LOOP_END=0:01.5": { start: 12_000, end: 72_000 },
    "LOOPSTART=7": { start: 7, end: undefined },
    "TITLE=LOOPSTART=7": undefined,
  };
  for (const [tags, loop] of Object.entries(LOOPS)) {
    it(`and a FLAC have the loop of ${tags}`, () => {
      const short = wav(sweep(100));
      const flags = (flag) => tags.split(" ").map((tag) => `${flag} ${tag}`);
      expect(open(ogg(short, ...flags("-c"))).ownLoop()).to.deep.equal(loop);
      expect(open(flac(short, ...flags("-T"))).ownLoop()).to.deep.equal(loop);
    });
  }

  it("is refused for a loop that is no number, unless that is overridden", () => {
    const sound = open(ogg(PLAIN, "-c LOOPSTART=soon"));
    expect(() => encodeWem(sound, { codec: "adpcm" })).to.throw('its tag LOOPSTART is "soon"');
    expect(() => encodeWem(sound, { codec: "adpcm", loop: false })).to.not.throw();
  });
});

describe("a FLAC", () => {
  for (const options of [{ bits: 8 }, { bits: 16 }, { bits: 24, mask: 3, rate: 96_001 }]) {
    it(`of ${options.bits} bits gives the samples of its WAV`, () => {
      const source = wav(SWEEP, options);
      expectSamples(Buffer.concat([ID3, flac(source), ID3_V1]), read(source), 135);
    });
  }

  it("gives the loop of a WAV whose chunks it kept", () => {
    const file = flac(wav(SWEEP, { after: [smpl(5, 49)] }), "--keep-foreign-metadata");
    expect(open(file).ownLoop()).to.deep.equal({ start: 5, end: 50 });
  });
});

describe("an MP3", () => {
  it("has no delay and no padding, whatever tags it has", () => {
    expectSamples(mp3(PLAIN), SWEEP, 22);
    expectSamples(
      Buffer.concat([ID3, Buffer.alloc(300), mp3(PLAIN, "-V2 --add-id3v2 --tt Tune")]),
      SWEEP,
      22,
    );
  });

  it("keeps one channel and a low rate", () => {
    const mono = sweep(LENGTH, { channels: 1, rate: 22050 });
    const file = mp3(wav(mono, { rate: 22050 }), "-b 64");
    expect(open(file)).to.include({ channels: 1, sampleRate: 22050 });
    expectSamples(file, mono, 22);
  });

  it("is read without LAME's tag", () => {
    expect(read(mp3(PLAIN, "-t"))[0].length).to.be.within(LENGTH, LENGTH + 3 * 1152);
  });
});

describe("more than two channels", () => {
  const SURROUND = ["1.0,0.0", "0.0,1.0", "0.7,0.7", "0.0,0.0", "0.7,0.0", "0.0,0.7"];

  it("are mixed down in the usual order of each format", () => {
    expect(gainsOf(6, wav)).to.deep.equal(SURROUND);
    expect(gainsOf(6, (solos) => flac(wav(solos, { mask: 0x3f })))).to.deep.equal(SURROUND);
    expect(gainsOf(6, (solos) => ogg(wav(solos, { mask: 0x3f }), "-q 8"))).to.deep.equal(SURROUND);
  });

  it("follow a channel mask", () => {
    expect(gainsOf(3, (solos) => wav(solos, { mask: 0b1011 }))).to.deep.equal([
      "1.0,0.0",
      "0.0,1.0",
      "0.0,0.0",
    ]);
  });

  it("do not clip", () => {
    const [left] = samplesOf(atMostStereo(open(wav(Array(12).fill([1]), { bits: 32, isFloat: true }))));
    expect(left[0]).to.be.closeTo(1, 1e-6);
  });
});

describe("a bad sound file", () => {
  const KINDS = { WAV: (bytes) => bytes, Ogg: ogg, FLAC: flac, MP3: mp3 };

  for (const [kind, encode] of Object.entries(KINDS)) {
    it(`is called cut, for ${kind}`, () => {
      const file = encode(PLAIN);
      for (const size of [30, file.length >> 1, file.length - 1])
        expect(() => read(file.subarray(0, size))).to.throw(FormatError, "it is cut short");
    });

    it(`never crashes the reader of ${kind}`, () => {
      const valid = encode(wav(sweep(300), { after: kind === "WAV" ? [smpl(1, 9)] : [] }));
      survivesMutation(valid, read, 250);
    });
  }

  it("is called cut where it ends between two pages or frames", () => {
    const cutAtLast = (file, magic) => () =>
      read(file.subarray(0, file.lastIndexOf(magic, undefined, "latin1")));
    expect(cutAtLast(ogg(PLAIN), "OggS")).to.throw("its last page is missing");
    expect(cutAtLast(flac(PLAIN), "\xff\xf8\x7a")).to.throw("it holds 16384 of its 20001 samples");
    expect(() => read(mp3(PLAIN, "-b 128").subarray(0, 384 * 9))).to.throw("it holds 8 of its 19 frames");
  });

  it("is called damaged where a checksum fails", () => {
    for (const file of [ogg(PLAIN), flac(PLAIN)]) {
      file[Math.floor(file.length * 0.6)] ^= 1;
      expect(() => read(file)).to.throw("it is damaged");
    }
  });

  it("is named for what it is", () => {
    expect(() => read(Buffer.from("\0\0\0\x20ftypM4A "))).to.throw("it is an MP4 or M4A file");
    expect(() => read(flac(PLAIN, "--ogg"))).to.throw("an Ogg file that holds FLAC");
    expect(() => read(Buffer.from("<html>"))).to.throw("it is no WAV, Ogg, FLAC or MP3 file");
    expect(() => read(Buffer.alloc(0))).to.throw("it is empty");
  });
});
