// One line of the report.
export const duration = (seconds) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 2 : 0)} MB`;

/** Without `most`, the ratio is only for information. */
export function ratio(measure, ours, theirs, most, show = duration) {
  const target = most === undefined ? '' : `at most ${most}x`;
  const cells = [measure, show(ours), show(theirs), `${(ours / theirs).toFixed(2)}x`, target];
  return { cells, holds: most === undefined ? undefined : ours / theirs <= most };
}

export function bytesPerRow(measure, bytes, most) {
  return {
    cells: [measure, `${bytes.toFixed(1)} bytes a row`, '', '', `at most ${most}`],
    holds: bytes <= most,
  };
}

export function size(measure, bytes, most) {
  return {
    cells: [measure, megabytes(bytes), '', '', `under ${most / 1e6} MB`],
    holds: bytes < most,
  };
}

export function none(measure, count) {
  return { cells: [measure, String(count), '', '', 'none'], holds: count === 0 };
}
