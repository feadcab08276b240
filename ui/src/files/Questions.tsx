import { CircleHelp } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import type { ImportOptions, ImportQuestion } from "../shell";
import type { Choosing } from "./words";

function answered(options: ImportOptions, { topic, column }: ImportQuestion, value: string): ImportOptions {
  return topic === "columns"
    ? { ...options, columns: { ...options.columns, [column ?? ""]: value } }
    : { ...options, [topic]: value };
}

/** What the file leaves open. No answer is chosen beforehand, since a wrong one would go unnoticed. */
export function Questions({
  questions,
  options,
  onChange,
}: Choosing & { questions: ImportQuestion[] }): ReactNode {
  return questions.map((question) => (
    <div key={question.message} className="import-question" role="group" aria-label={question.message}>
      <Callout tone="warning" icon={CircleHelp}>
        {question.message}
      </Callout>
      <div className="import-answers">
        {question.answers.map(({ value, label }) => (
          <Button key={value} onClick={() => onChange(answered(options, question, value))}>
            {label}
          </Button>
        ))}
      </div>
    </div>
  ));
}
