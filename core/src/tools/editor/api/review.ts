// Turns what is typed into a wording, and says what is wrong with it.
import { isDeepStrictEqual } from 'node:util';
import { MessageSyntaxError } from '../../../portable/base/errors.js';
import { withItemsChanged } from '../../../portable/bundle/lists.js';
import { OverrideTexts } from '../../overrides/override-texts.js';
import type { Finding } from '../../texts/check/problem.js';
import type { Wording } from '../../texts/row.js';
import type { Fault, Texts } from '../protocol.js';
import type { Field, OpenText } from './open-text.js';

export interface Composed {
  /** It is `undefined` if every box is empty, or if the boxes make no message. */
  wording: Wording | undefined;
  /** The pattern of each box that has a text without a slip, by its form. */
  patterns: Map<string, string>;
  /** The boxes have what they had at the start. */
  isUntouched: boolean;
  faults: Fault[];
}

const fault = (severity: Fault['severity'], code: string, form: string | undefined, ...subjects: string[]): Fault => ({
  severity,
  code,
  form,
  subjects,
  message: code,
});

export function compose(open: OpenText, texts: Texts): Composed {
  const typedIn = ({ box, text }: Field): string => (Object.hasOwn(texts, box.form) ? texts[box.form]! : text);
  const patterns = new Map<string, string>();
  const faults: Fault[] = [];
  for (const field of open.fields) {
    const made = open.patternOf(field, typedIn(field));
    if (made.slip) faults.push(fault('error', made.slip, field.box.form, made.subject));
    else if (made.pattern) patterns.set(field.box.form, made.pattern);
  }
  const changed = new Map(
    open.fields.flatMap(({ box: { form, text } }) =>
      (patterns.get(form) ?? '') === (text ?? '') ? [] : [[form, patterns.get(form) ?? '']],
    ),
  );
  const result = { patterns, faults, isUntouched: !changed.size && !faults.length };
  if (open.fields.every((field) => !typedIn(field))) {
    // For staff, to go back to the product's text is another thing than an empty text.
    const wording = open.texts instanceof OverrideTexts && !result.isUntouched ? emptyWording(open) : undefined;
    return {
      ...result,
      wording,
      faults: wording ? [...objectionsTo(open, wording), fault('warning', 'EMPTY_TEXT', undefined)] : [],
    };
  }

  faults.push(
    ...open.fields.flatMap((field) => faultsOfBox(open, field, typedIn(field), patterns.get(field.box.form))),
  );
  if (faults.some(({ severity }) => severity === 'error')) return { ...result, wording: undefined };
  const wording = changed.size ? open.boxes.compose(changed) : open.starting!;
  if ('reason' in wording) {
    faults.push({ ...fault('error', 'NO_MESSAGE', undefined), message: wording.reason });
    return { ...result, wording: undefined };
  }
  const objections = result.isUntouched ? [] : objectionsTo(open, wording);
  faults.push(...(objections.length ? objections : faultsOfWording(open, wording, patterns)));
  return { ...result, wording };
}

function emptyWording({ row, starting }: OpenText): Wording {
  const { forms, text } = starting ?? row.source!;
  if (forms) return { forms: Object.fromEntries(Object.keys(forms).map((key) => [key, ''])) };
  return {
    text: Array.isArray(text)
      ? withItemsChanged(
          text,
          (item) => typeof item === 'string',
          () => '',
        )
      : '',
  };
}

function objectionsTo({ texts, row, fields }: OpenText, wording: Wording): Fault[] {
  const objection = texts instanceof OverrideTexts ? texts.objectionTo(row, wording) : undefined;
  return objection
    ? [fault('error', objection.code, fields.length === 1 ? fields[0]!.box.form : undefined, objection.subject)]
    : [];
}

/** What the check of a whole message cannot see, since it takes all the forms together. */
function faultsOfBox(open: OpenText, field: Field, typed: string, pattern: string | undefined): Fault[] {
  const { form, need, counts, source } = field.box;
  if (!typed) {
    const isRare = counts !== undefined && counts.every((count) => count >= 1000);
    if (need === 'needed') return [fault('error', counts?.[0] === 1.5 ? 'NEEDS_FRACTIONS' : 'NEEDS_FORM', form)];
    const code = open.boxes.areBranches ? 'EMPTY_BRANCH' : 'EMPTY_FORM';
    return need === 'optional' || isRare ? [] : [fault('warning', code, form)];
  }
  if (!typed.trim() && field.source.trim()) return [fault('error', 'ONLY_SPACES', form)];
  const faults: Fault[] = [];
  const edgesOf = (text: string): boolean[] => [/^\s/.test(text), /\s$/.test(text)];
  const [own, given] = [edgesOf(typed), edgesOf(field.source)];
  if (own.some((hasSpace, side) => hasSpace && !given[side])) faults.push(fault('warning', 'EXTRA_SPACE', form));
  else if (!isDeepStrictEqual(own, given)) faults.push(fault('warning', 'DROPPED_SPACE', form));
  if (pattern === undefined || open.fields.length < 2) return faults;

  const shown = open.typist.namesIn(pattern);
  const absent = [...new Set(open.typist.namesIn(source))].filter((name) => !shown.includes(name));
  // "One file" needs no number, in a form that is for one count only.
  const mayLack = (name: string): boolean =>
    counts?.length === 1 && ['count', '0', open.boxes.frame?.argument].includes(name);
  const codeOf = (name: string): string =>
    open.codes().find((code) => open.typist.namesIn(code).includes(name)) ?? open.setting.syntax.placeholder(name);
  const dropped = absent.filter((name) => !mayLack(name)).map(codeOf);
  return dropped.length ? [...faults, fault('warning', 'DROPPED_ARGUMENT', form, ...dropped)] : faults;
}

/** `faultsOfBox` says these of each box. */
const SAID_OF_EACH_BOX = ['DROPPED_ARGUMENT', 'MISSING_PLURAL'];

function faultsOfWording(open: OpenText, wording: Wording, patterns: Map<string, string>): Fault[] {
  const { findings = [], refusing = [] } = open.texts.trialOf(open.row)?.judge(wording) ?? {};
  const isSaid = ({ code }: Finding): boolean => open.fields.length > 1 && SAID_OF_EACH_BOX.includes(code);
  const distinct = new Map(findings.filter((each) => !isSaid(each)).map((each) => [each.message, each]));
  return Array.from(distinct.values(), (finding): Fault => {
    const { code, message, subjects = [] } = finding;
    const severity = refusing.some((each) => each.message === message) ? 'error' : 'warning';
    const [form] =
      [...patterns].find(([, pattern]) => patterns.size === 1 || pattern.includes(subjects[0] ?? '\0')) ?? [];
    const plainer =
      code === 'MESSAGE_SYNTAX'
        ? syntaxFaultIn(open, wording)
        : code === 'QUOTED_ARGUMENT'
          ? hashFaultIn(open, patterns)
          : undefined;
    return { severity, code, message, subjects, form, ...plainer };
  });
}

/** A typed `#` is only a sign where the source writes its count by name. Without that name, it was meant as the count. */
function hashFaultIn({ boxes, setting }: OpenText, patterns: Map<string, string>): Partial<Fault> | undefined {
  const [form] = [...patterns].find(([, pattern]) => pattern.includes("'#")) ?? [];
  if (form === undefined || !boxes.frame) return undefined;
  return { code: 'HASH_FOR_COUNT', form, subjects: [setting.syntax.placeholder(boxes.frame.argument)] };
}

const EXCERPT_LENGTH = 16;

/** Where a pattern stops making sense, in place of the parser's words. */
function syntaxFaultIn({ setting }: OpenText, { text }: Wording): Pick<Fault, 'code' | 'subjects'> | undefined {
  if (typeof text !== 'string') return undefined;
  try {
    setting.syntax.parse(text);
    return undefined;
  } catch (error) {
    if (!(error instanceof MessageSyntaxError)) throw error;
    if (error.reason.includes('"other {…}"')) return { code: 'NEEDS_OTHER', subjects: [] };
    const near = text.slice(Math.max(0, error.position - EXCERPT_LENGTH), error.position + EXCERPT_LENGTH);
    return { code: 'BROKEN_PATTERN', subjects: [near] };
  }
}
