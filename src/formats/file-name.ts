export function endingOf(fileName: string): string {
  return /.\.([^./]+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^./]+$/, '');
}
