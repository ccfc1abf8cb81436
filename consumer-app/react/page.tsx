import { availableLocales, type ResourceBundle } from 'localepack';
import { Stepper } from 'localepack-example-ui';
import { Message, useBundle } from 'localepack/react';
import { type ReactElement, useEffect, useState } from 'react';

const MESSAGES = 'com.example.app.Messages';

export function Page({ onChoose }: { onChoose(tag: string): void }): ReactElement {
  const messages = useBundle(MESSAGES, import.meta.url);
  const library = useBundle('com.example.ui.Messages');
  const [count, setCount] = useState(3);
  const { direction } = messages.locale;
  const lang = messages.locale.language ? String(messages.locale) : 'en';
  useEffect(() => void Object.assign(document.documentElement, { lang, dir: direction }), [lang, direction]);

  return (
    <>
      <header>
        <div>
          <h1>{messages.getString('product')}</h1>
          <p>{messages.getString('tagline')}</p>
        </div>
        <nav aria-label={messages.getString('languages')}>
          {availableLocales(MESSAGES).map((each) => (
            <button
              key={`${each}`}
              lang={`${each}`}
              aria-current={`${each}` === lang}
              onClick={() => onChoose(`${each}`)}
            >
              {each.displayName()}
            </button>
          ))}
        </nav>
      </header>
      <main>
        <section className="wide">
          <p className="lead" id="parcels">
            {messages.format('parcels', { count })}
          </p>
          <Stepper value={count} max={12} onChange={setCount} />
          <p id="terms">
            <Message bundle={messages} id="terms" values={{ link: (children) => <a href="#sources">{children}</a> }} />
          </p>
        </section>
        <section className="wide" id="sources">
          <h2>{messages.getString('page.sources')}</h2>
          <table>
            <tbody>
              <tr>
                <th>{messages.getString('page.key')}</th>
                <th>{messages.getString('page.package')}</th>
              </tr>
              <Sources bundle={messages} keys={['product', 'tagline', 'parcels', 'terms']} />
              <Sources bundle={library} keys={['fewer', 'more', 'limit']} />
            </tbody>
          </table>
        </section>
      </main>
    </>
  );
}

/** A row for each key, with the package that supplied its text. */
function Sources({ bundle, keys }: { bundle: ResourceBundle; keys: string[] }): ReactElement[] {
  return keys.map((key) => (
    <tr key={key}>
      <td>
        <code>{key}</code>
      </td>
      <td>
        <small>{bundle.explain(key)[0]?.package}</small>
      </td>
    </tr>
  ));
}
