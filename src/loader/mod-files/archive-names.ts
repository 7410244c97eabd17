// What a file's name says of it as a download. Its format is told from its contents instead.

const ARCHIVE_ENDING = /\.(?:zipx?|7z|rar|tar(?:\.(?:gz|bz2|xz|zst))?|tgz|tbz2?|txz|tzst)$/i;
const VOLUME_ENDINGS = [/\.part(\d+)\.rar$/i, /\.(?:zip|7z|rar)\.(\d{3})$/i];
/** What browsers and download managers call a file until they have all of it. */
const UNFINISHED_ENDING = /\.(?:crdownload|part|partial|download|opdownload|fdmdownload|!ut|!qb)$/i;

/** The name less its archive ending. Of a split archive, only the first volume has one. */
export function archiveStemOf(fileName: string): string | undefined {
  const volume = VOLUME_ENDINGS.map((ending) => ending.exec(fileName)).find((match) => match);
  if (volume && Number(volume[1]) !== 1) return undefined;
  const ending = volume ?? ARCHIVE_ENDING.exec(fileName);
  return ending?.index ? fileName.slice(0, ending.index) : undefined;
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
