import { LocaleProvider } from 'localepack/react';
import { type ReactElement, StrictMode, Suspense, useState, useTransition } from 'react';
import { createRoot } from 'react-dom/client';
import { Page } from './page.js';

function App(): ReactElement {
  // With no locale, the provider follows the browser's languages.
  const [locale, setLocale] = useState<string>();
  const [isLoading, startTransition] = useTransition();
  return (
    <LocaleProvider locale={locale}>
      <Suspense>
        <div aria-busy={isLoading}>
          <Page onChoose={(tag) => startTransition(() => setLocale(tag))} />
        </div>
      </Suspense>
    </LocaleProvider>
  );
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
