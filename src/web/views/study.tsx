// The fields of a study. Names come from the engine's catalogue, and defaults from its plan.
import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { partsOf } from "../../report/html/data/shape.js";
import type { PresetName } from "../../study/presets.js";
import type { Catalogue, JobName, Options } from "../engine/job.js";
import { LABELS, OWN_MODELS, type Picks } from "../form.js";
import { Chips, Disclosure, Field, Form, Problem } from "./fields.js";
import { fieldsOf, OptionFields } from "./option-fields.js";

interface Props {
  job: JobName;
  catalogue?: Catalogue;
  /** The options in full, once there are data. */
  planned?: Options;
  picks: Picks;
  setPicks: (picks: Picks) => void;
}

/** The options that the picker of models sets. */
const PICKED = ["preset", "models", "combine"];
const NAMES_SHOWN = 12;
/** A preset is offered by what it studies. */
const CHOICES: Record<string, string> = {
  "": "Default",
  opschoor: "Pool densities by their tails",
  pauwels: "Pool with bounds on skewness and kurtosis",
  koomen: "Combine VaR and ES forecasts",
  bao: "Cross every model with every law",
  pesaran: "Average covariance models",
  [OWN_MODELS]: "Choose…",
} satisfies Record<PresetName, string> & Record<string, string>;

export function StudyFields(props: Props): VNode | null {
  const { job, catalogue, planned } = props;
  const { fault } = useContext(Form);
  const main = (
    <div class="fields">
      <OptionFields
        entries={fieldsOf(job, "risk")}
        found={planned}
        special={{ weights: null, holdings: null, varLimit: { hint: "Scales the positions to it: 2%, or an amount" } }}
      />
    </div>
  );
  if (job === "evaluate") return main;
  if (!catalogue) return null;
  const further = fieldsOf(job, "models", "estimation", "evaluation").filter(({ name }) => !PICKED.includes(name));
  const methods = [planned?.combine ?? [], planned?.models ?? []].flat() as string[];
  return (
    <>
      {main}
      <Disclosure summary="Compare other models" insists={PICKED.includes(fault?.option ?? "")}>
        <div class="wide models">
          <Models {...props} catalogue={catalogue} />
        </div>
      </Disclosure>
      <Disclosure summary="More options" insists={further.some(({ name }) => name === fault?.option)}>
        <OptionFields
          entries={further}
          found={planned}
          special={{
            mean: { choices: catalogue.means },
            recommended: { choices: methods, otherwise: planned?.recommended },
          }}
        />
      </Disclosure>
    </>
  );
}

function Models({ job, catalogue, planned, picks, setPicks }: Props & { catalogue: Catalogue }): VNode {
  const { entries, enter, fault } = useContext(Form);
  const { preset = "" } = entries;
  const { models = [], combine = [] } = (planned ?? {}) as Record<string, string[]>;
  const choose = (value: string): void => {
    // One's own choice starts from the default's.
    if (value === OWN_MODELS && preset === "" && Object.values(picks).flat().length === 0) {
      const parts = models.flatMap((name) => partsOf(name) ?? []);
      setPicks({
        families: catalogue.families.map(({ name }) => name).filter((name) => parts.some((p) => p.volatility === name)),
        laws: catalogue.laws.filter((law) => parts.some((part) => part.law === law)),
        standAlone: catalogue.standAlone.filter((name) => models.includes(name)),
        combinations: catalogue.combinations.filter((name) => combine.includes(name)),
      });
    }
    enter("preset", value);
  };
  const chips = (key: keyof Picks, legend: string, names: readonly string[]): VNode => (
    <Chips legend={legend} names={names} picked={picks[key]} pick={(picked) => setPicks({ ...picks, [key]: picked })} />
  );
  const faultIn = (option: string): string | undefined => (fault?.option === option ? fault.message : undefined);
  const listed = (names: string[]): string =>
    names.slice(0, NAMES_SHOWN).join(", ") +
    (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "");
  return (
    <>
      <fieldset class="chips">
        <legend>{LABELS.preset}</legend>
        {["", ...catalogue.presets, OWN_MODELS].map((value) => (
          <label>
            <input type="radio" name="preset" checked={preset === value} onChange={() => choose(value)} />
            {CHOICES[value] ?? value}
            {catalogue.presets.includes(value) && <span class="muted">{value}</span>}
          </label>
        ))}
      </fieldset>
      <Problem message={faultIn("preset")} />
      {preset === OWN_MODELS && (
        <div class="picker">
          {chips(
            "families",
            job === "portfolio" ? "Covariance models" : "Volatility models",
            catalogue.families.map(({ name }) => name),
          )}
          {chips("laws", "Each with these laws", catalogue.laws)}
          {chips("standAlone", "Stand-alone models", catalogue.standAlone)}
          <div class="fields">
            <Field option="models" otherwise="None" hint="By name, with commas between them" wide />
          </div>
          {chips("combinations", LABELS.combine, catalogue.combinations)}
          <Problem message={faultIn("combine")} />
        </div>
      )}
      <p class="small muted" hidden={!planned && preset === OWN_MODELS}>
        {planned ? (
          <>
            <strong>
              {models.length} model{models.length === 1 ? "" : "s"}:
            </strong>{" "}
            {listed(models)}
            {combine.length > 0 && (
              <>
                . <strong>Combined by:</strong> {listed(combine)}
              </>
            )}
            . <strong>The answer is by:</strong> {String(planned.recommended)}
          </>
        ) : (
          "The default suits most data. Each of the named sets repeats a published study."
        )}
      </p>
    </>
  );
}
