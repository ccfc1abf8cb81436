import { Message, useBundle } from 'localepack/react';
import type { ReactElement } from 'react';

interface StepperProps {
  value: number;
  max: number;
  onChange(value: number): void;
}

/** It is given no text and no locale: the first is its own or its packs', and the second is the application's. */
export function Stepper({ value, max, onChange }: StepperProps): ReactElement {
  const messages = useBundle('com.example.ui.Messages', import.meta.url);
  return (
    <div className="stepper">
      <button disabled={value <= 0} onClick={() => onChange(value - 1)}>
        {messages.getString('fewer')}
      </button>
      <button disabled={value >= max} onClick={() => onChange(value + 1)}>
        {messages.getString('more')}
      </button>
      <span>
        <Message bundle={messages} id="limit" values={{ max, b: (children) => <b>{children}</b> }} />
      </span>
    </div>
  );
}
