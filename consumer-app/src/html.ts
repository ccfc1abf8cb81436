/** Markup that is safe to send. */
export class Html {
  constructor(readonly source: string) {}
}

type Content = Html | string | number | Content[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  return content instanceof Html
    ? content.source
    : String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it is `Html` itself. Translations are no more trusted than users' input. */
export const html = (markup: TemplateStringsArray, ...values: Content[]): Html =>
  new Html(String.raw({ raw: markup }, ...values.map(render)));
