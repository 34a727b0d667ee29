import type { ReactNode } from 'react';
import type { Answered, Question } from '../../../engine/recipes/transforms';
import { named, Select } from '../../widgets/Choice';
import { Field } from '../../widgets/Field';

interface Props extends Omit<Answered<unknown>, 'made'> {
  questions: readonly Question[];
  answers: Readonly<Record<string, string>>;
  onChange(answers: Record<string, string>): void;
}

/** The fields of a transform, or of a step of a batch. */
export function Questions({ questions, answers, fault, blamed, onChange }: Props): ReactNode {
  return questions.map(({ label, initial, hint, options, onlyIf }) => {
    if (onlyIf && answers[onlyIf[0]] !== onlyIf[1]) return null;
    const shared = {
      label,
      value: answers[label] ?? initial,
      onChange: (text: string) => onChange({ ...answers, [label]: text }),
    };
    return options ? (
      <Select key={label} stacked options={named(options)} {...shared} />
    ) : (
      <Field key={label} hint={hint} fault={blamed === label ? fault : undefined} {...shared} />
    );
  });
}
