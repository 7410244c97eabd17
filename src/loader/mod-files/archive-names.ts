// What a file's name says of it as a download. Its format is told from its contents instead.
import { foldName } from "../../base/files/paths.js";
import { SPLIT_PROBLEM } from "../../formats/packed.js";

const ARCHIVE_ENDING = /\.(?:zipx?|7z|rar|tar(?:\.(?:gz|bz2|xz|zst))?|tgz|tbz2?|txz|tzst)$/i;
const VOLUME_ENDINGS = [/\.part(\d+)\.rar$/i, /\.(?:zip|7z|rar)\.(\d{3})$/i];
/** These volumes go with a plain `.zip` or `.rar`. */
const FURTHER_VOLUME_ENDING = /\.[zr]\d\d$/i;
/** What browsers and download managers call a file until they have all of it. */
const UNFINISHED_ENDING = /\.(?:crdownload|part|partial|download|opdownload|fdmdownload|!ut|!qb)$/i;

function volumeEndingOf(fileName: string): RegExpExecArray | null | undefined {
  return VOLUME_ENDINGS.map((ending) => ending.exec(fileName)).find((match) => match);
}

/** The name less its archive ending. Of a split archive, only the first volume has one. */
export function archiveStemOf(fileName: string): string | undefined {
  const volume = volumeEndingOf(fileName);
  if (volume && Number(volume[1]) !== 1) return undefined;
  const ending = volume ?? ARCHIVE_ENDING.exec(fileName);
  return ending?.index ? fileName.slice(0, ending.index) : undefined;
}

/** Such a file is a plain piece of an archive, with nothing in it to say so. */
export function isNumberedPiece(fileName: string): boolean {
  return /\.\d{3}$/.test(fileName);
}

function laterVolumeStemOf(fileName: string): string | undefined {
  const ending = volumeEndingOf(fileName) ?? FURTHER_VOLUME_ENDING.exec(fileName);
  return ending?.index && !archiveStemOf(fileName) ? foldName(fileName.slice(0, ending.index)) : undefined;
}

/** A split archive is reported once: by its main file, or if that is missing, by the first of the others. */
export function strayVolumeProblem(fileName: string, namesBeside: () => string[]): string | undefined {
  const stem = laterVolumeStemOf(fileName);
  if (stem === undefined) return undefined;
  const speaksForIt = (other: string): boolean =>
    foldName(archiveStemOf(other) ?? "") === stem || (laterVolumeStemOf(other) === stem && other < fileName);
  return namesBeside().some(speaksForIt) ? undefined : `${fileName}: ${SPLIT_PROBLEM}`;
}

export function unfinishedDownloadOf(fileName: string): { stem: string; problem: string } | undefined {
  const ending = UNFINISHED_ENDING.exec(fileName);
  if (!ending?.index) return undefined;
  const finishedName = fileName.slice(0, ending.index);
  return {
    stem: archiveStemOf(finishedName) ?? finishedName,
    problem: `${fileName} is a download that has not finished; wait for it, or delete it and download the mod again`,
  };
}
