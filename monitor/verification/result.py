"""What a verification returns."""

from dataclasses import InitVar, dataclass
from typing import Literal

from monitor.model.predictors import Floats
from monitor.verification.catalogue_check import History
from monitor.verification.curve import Curve
from monitor.verification.daily_scores import Comparison, Performance
from monitor.verification.event_scores import Events
from monitor.verification.folds import Fold
from monitor.verification.rain_trigger import RainTriggerScores
from monitor.verification.utility import Utility
from monitor.verification.verdict import Verdict, judge, skill_of

Origin = Literal["fitted", "selected", "given", "index"]  # the last is for an index in mm


@dataclass(frozen=True)
class Recommendation:
    """The best threshold for the parties' sum among those at which all gain, by event.

    `values` are a year, and flattered by the choice. `held_out_values` are not: each year has the
    threshold that the other years recommend, and no cover if they recommend none.
    """

    threshold: float
    return_period_years: float | None
    values: dict[str, float]
    held_out_values: dict[str, float] | None
    events: Events


@dataclass(frozen=True)
class Appraisal:
    """One series of probabilities by event and in money. Utility needs terms and expenses.

    `by_threshold` has a list for `threshold` and one for each total of `Events`.
    """

    events: Events
    by_threshold: dict[str, list[float | None]]
    event_utility: Utility | None
    daily_utility: Utility | None


@dataclass(frozen=True)
class Verification:
    """`in_sample` scores the model as it is; `out_of_sample` scores the way it was made.

    What needs held-out years is None when `no_out_of_sample` gives a reason. `appraisals` has
    `in_sample`, which is the back-test of the real terms, and `out_of_sample`. `recommendation` is
    from the latter, unless there is none or the model was given. `findings` say all this in plain
    words, the verdict first. `summary` has those that belong on one screen with the verdict.
    `stated_premium` is the cover's, for a year. Utility by event uses it at `threshold`.
    """

    origin: Origin
    index_unit: str
    threshold: float
    in_sample: Performance
    out_of_sample: Performance | None
    baseline: Performance | None
    no_out_of_sample: str | None
    has_skill: bool | None
    against_baseline: Comparison | None
    folds: list[Fold]
    appraisals: dict[str, Appraisal]
    recommendation: Recommendation | None
    rain_trigger: RainTriggerScores | None
    curve: Curve | None
    history: History
    findings: list[str]
    summary: list[str]
    daily: InitVar[Floats | None]
    stated_premium: float | None = None

    def __post_init__(self, daily: Floats | None) -> None:
        vars(self)["_daily"] = daily

    @property
    def noun(self) -> str:
        return "index" if self.origin == "index" else "model"

    @property
    def verdict(self) -> Verdict:
        held_out, scores = self.appraisals.get("out_of_sample"), self.out_of_sample
        return judge(
            self.appraisals["in_sample"].events,
            held_out.events if held_out else None,
            skill=skill_of(scores.brier_skill, scores.intervals) if scores else "none",
            against_baseline=self.against_baseline.verdict if self.against_baseline else None,
            given=self.origin == "given",
            noun=self.noun,
            why_untested=self.no_out_of_sample,
        )

    @property
    def held_out_probability(self) -> Floats | None:
        """One for each row of the sample; NaN in years not scored. Too long to be in the JSON."""
        return vars(self)["_daily"]
