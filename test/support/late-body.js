// A request whose body arrives after its handler has returned, so that only the request's listeners see it.
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** A handler that answers with what `say` gives in a `data` listener and in an `end` listener. */
export const listeningHandler = (say) => (incoming, response) => {
  const said = new Set();
  incoming.on('data', () => said.add(say())).on('end', () => response.end(`${[...said]} ${say()}`));
  response.flushHeaders();
};

/** Sends the body only when the response's headers have come. Returns the answer. */
export const postLate = (url, language) =>
  new Promise((resolve, reject) => {
    const headers = { 'accept-language': language, 'content-type': 'application/octet-stream' };
    const sending = request(url, { method: 'POST', headers }, (response) => {
      sending.end('body');
      resolve(text(response));
    });
    sending.on('error', reject).flushHeaders();
  });
