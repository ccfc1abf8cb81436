import type { Locale } from 'localepack';
import { html, type Html } from './html.js';
import { lines, loader, MESSAGES, type Messages } from './text.js';

export function page(messages: Messages, locale: Locale, name: string, count: number, isStaff: boolean): Html {
  const supplied = lines(messages, locale, name, count);
  const text = (key: string): string => supplied.find((line) => line.key === key)?.text ?? '';
  const link = (each: Locale): Html => {
    const query = new URLSearchParams({ lang: String(each), name, count: String(count) });
    return html`<a href="/?${String(query)}" lang="${String(each)}" aria-current="${String(each.equals(locale))}"
      >${each.displayName()}</a
    >`;
  };

  return html`<!doctype html>
    <html lang="${String(locale)}" dir="${locale.direction}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${text('product')}</title>
        <link rel="stylesheet" href="/style.css" />
        ${isStaff ? html`<script src="/admin/texts/pick.js" defer></script>` : ''}
      </head>
      <body>
        <header>
          <div>
            <h1>${text('product')}</h1>
            <p>${text('tagline')}</p>
          </div>
          <nav aria-label="${messages.getString('languages')}">${loader.availableLocales(MESSAGES).map(link)}</nav>
        </header>
        <main>
          <section>
            <h2 id="greeting">${text('greeting')}</h2>
            <p id="parcels" class="lead">${text('parcels')}</p>
            <p id="arrival">${text('arrival')}</p>
            <form>
              <input type="hidden" name="lang" value="${String(locale)}" />
              <label>${messages.getString('page.name')} <input name="name" value="${name}" dir="auto" /></label>
              <label
                >${messages.getString('page.count')} <input name="count" type="number" min="0" value="${count}"
              /></label>
              <button>${messages.getString('page.update')}</button>
            </form>
          </section>
          <section>
            <h2>${messages.getString('page.help')}</h2>
            <iframe sandbox src="/help?lang=${String(locale)}" title="${messages.getString('page.help')}"></iframe>
          </section>
          <section class="wide">
            <h2>${messages.getString('page.sources')}</h2>
            <table>
              <tr>
                <th>${messages.getString('page.key')}</th>
                <th>${messages.getString('page.text')}</th>
                <th>${messages.getString('page.package')}</th>
              </tr>
              ${supplied.map(
                (line) =>
                  html`<tr>
                    <td><code>${line.key}</code></td>
                    <td>${line.text}</td>
                    <td>
                      <bdi><code>${line.package}</code> <small>${line.locale}</small></bdi>
                    </td>
                  </tr>`,
              )}
            </table>
          </section>
        </main>
      </body>
    </html>`;
}
