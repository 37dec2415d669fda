// The fields of a fit.
import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Source } from "../engine/calls.js";
import type { Catalogue } from "../engine/job.js";
import type { Picks } from "../form.js";
import { Chips, Field, Form, Problem } from "./fields.js";
import { fieldsOf, OptionFields } from "./option-fields.js";
import { FileField } from "./source.js";

interface Props {
  catalogue: Catalogue;
  picks: Picks;
  setPicks: (picks: Picks) => void;
  openSaved: (source: Source) => void;
}

export function FitFields({ catalogue, picks, setPicks, openSaved }: Props): VNode {
  const { fault } = useContext(Form);
  const chips = (key: keyof Picks, legend: string, names: readonly string[]): VNode => (
    <Chips legend={legend} names={names} picked={picks[key]} pick={(picked) => setPicks({ ...picks, [key]: picked })} />
  );
  return (
    <>
      <div class="picker">
        {chips(
          "families",
          "Volatility models",
          catalogue.families.map(({ name }) => name),
        )}
        {chips("laws", "Each with these laws", catalogue.laws)}
        <div class="fields">
          <Field
            option="models"
            otherwise="None"
            hint="By name, such as garch(2,1)-t. Several models are ranked by AIC and BIC."
            wide
          />
        </div>
        <Problem message={fault?.option === "model" ? fault.message : undefined} />
      </div>
      <div class="fields">
        <OptionFields
          entries={fieldsOf("fit", "models", "risk")}
          special={{ models: null, alpha: null, fixed: null, mean: { choices: catalogue.means } }}
        />
        <FileField
          option="fixed"
          otherwise="none"
          hint="Such as nu=5, mu=0; or a saved fit's result.json"
          text="A saved fit"
          open={openSaved}
        />
      </div>
    </>
  );
}
