/** What a download is called, by its URLs and its `Content-Disposition` header (RFC 6266). */
import { isUtf8 } from 'node:buffer';
import { MIMEType } from 'node:util';
import { endingOf, stemOf } from '../file-name.js';
import type { Source } from '../reader.js';
import { isDataFile, unpackedName } from './unpack.js';

/** Takes a name with one character for each byte. Leaves out any folders and control characters. */
function decodeName(name: string): string {
  const unescaped = name.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const bytes = Buffer.from(unescaped, 'latin1');
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').replace(/.*[/\\]|\p{Cc}/gsu, '');
}

function nameInUrl(url: URL): string {
  return decodeName(url.pathname.split('/').findLast((part) => part !== '') ?? url.hostname);
}

function offeredName(disposition: string): string | undefined {
  // The header's parameters are written as those of a media type are.
  const { params } = new MIMEType(`any/any;${disposition}`);
  const encoded = params.get('filename*')?.replace(/^[^']*'[^']*'/, '');
  return decodeName(encoded || (params.get('filename') ?? '')) || undefined;
}

/**
 * The file's name is the first that tells a format. The resource is named after the URL that the user
 * wrote, so that a script can rely on it. Only a URL with no ending gives way to an offered name.
 */
export function namesOf(
  asked: URL,
  final: URL,
  disposition = '',
): Pick<Source, 'fileName' | 'name'> {
  const [written, offered] = [nameInUrl(asked), offeredName(disposition)];
  const own = written.includes('.') ? written : (offered ?? written);
  const telling = [own, offered ?? '', nameInUrl(final)].find(
    (name) => isDataFile(name) || endingOf(name) === 'zip',
  );
  return { fileName: telling ?? own, name: stemOf(unpackedName(own)) };
}
