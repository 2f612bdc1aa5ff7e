"""The steps of `backfill`, `fit`, `verify` and `price`, on one programme in memory."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import xarray

from monitor import logs
from monitor.analysis import drafts, fits, record_terms, samples, verification_job
from monitor.analysis.losses import Losses, first_skipped
from monitor.analysis.price import history_of
from monitor.analysis.programme_verification import ModelOrigin
from monitor.analysis.verification_inputs import Inputs
from monitor.concurrency.workers import one_thread
from monitor.days import shift
from monitor.errors import InputError
from monitor.ingest.cells import find_cells
from monitor.ingest.rain_record import Record
from monitor.model.sample import Sample
from monitor.model.spec import LONGEST_WINDOW_DAYS
from monitor.notebook import datasets
from monitor.notebook.memory import PROGRAMME, Memory, read_losses, read_rain
from monitor.settlement import Terms
from monitor.sides import Side, fit_spec, side
from monitor.verification import Recipe


class Study:
    """One cover on one region's rain. It writes no file and opens no database.

    `rain` has time, latitude, longitude and units. `region` is a box (west, south, east, north),
    a geometry or the path of a boundary file. `floods` is a DataFrame or the path of a table.
    `source` has the settings of `[sources.NAME]` that say how to read the rain, and the other
    keywords are those of `[programmes.NAME]`, with a dict for each table.

    Doubtful input raises InputError. Whatever is left out or assumed gives a UserWarning.
    """

    def __init__(
        self,
        rain: xarray.DataArray | xarray.Dataset,
        region: Any,
        floods: Any = None,
        *,
        source: Mapping[str, Any] | None = None,
        **settings: Any,
    ) -> None:
        with logs.collected_remarks() as remarks:
            self._memory = memory = Memory(rain, region, floods, source, settings)
            self._programme = memory.programme(PROGRAMME)
            self._side = side(PROGRAMME, self._programme)
            self._losses = read_losses(memory, floods)
            (self._cells,) = find_cells(memory, [self._side])
            self._record = read_rain(memory, self._cells)
        self._recipe: Recipe | None = None
        if self._losses:
            remarks += [*first_skipped(self._losses.skipped), *self._losses.warnings]
        _warn(remarks)

    def fit(self, *, select: bool = False) -> xarray.Dataset:
        """Fit the model, as `monitor fit` does. `verify` and `backtest` then use this fit."""
        if self._programme.index or self._programme.model:
            given = "index" if self._programme.index else "model"
            raise InputError(f"{given} is given, so there is nothing to fit. Leave it out to fit.")
        losses, recipe = (
            self._require_losses(),
            Recipe(fit_spec(PROGRAMME, self._programme), select),
        )
        sample = samples.through(self._sample(losses), losses.last)
        member = fits.Member(self._side, self._cells, losses, sample)
        with one_thread():
            (found,) = fits.compute(fits.FitJob([member], recipe, []))
        self._side, self._recipe = replace(self._side, given_model=found.row["model"]), recipe
        _warn(found.summary["warnings"])
        return datasets.of_fit(found.summary)

    def verify(self) -> xarray.Dataset:
        """Score the trigger against the floods, as `monitor verify` does."""
        if self._programme.is_season:
            raise InputError("A record has too few seasons for a test. Call backtest() instead.")
        memory, losses, one = self._memory, self._require_losses(), self._side_with_index()
        schedule = verification_job.schedule_to_verify(memory, one)
        basis, _ = drafts.draft_basis(memory, one, self._cells, schedule)
        subject = verification_job.Subject(
            basis, self._sample(losses), self._recipe, {}, None, None
        )
        job = verification_job.VerificationJob(
            programme=PROGRAMME,
            losses=losses,
            newest=verification_job.with_terms(memory, one, subject, self._record),
            origin=ModelOrigin("fit" if self._recipe else "file"),
            agreed=None,
            early_mm={},
            expenses=verification_job.expenses_of(memory, PROGRAMME),
            rain_trigger=None,
            max_undetermined_days=self._programme.pricing.max_undetermined_days,
            remarks=[],
            inputs=Inputs("", "", ""),
        )
        with one_thread():
            return datasets.of_verification(verification_job.compute(job))

    def backtest(self) -> xarray.Dataset:
        """What the cover would have paid if renewed in every year of the rain, as in `price`."""
        memory, record, one = self._memory, self._record, self._side_with_index()
        cover = drafts.complete_cover(memory, PROGRAMME)
        basis, _ = drafts.draft_basis(memory, one, self._cells, drafts.require_schedule(one))
        basis = record_terms.from_record(memory, one, cover, basis, record)
        terms, days = Terms(cover, basis.schedule), drafts.daily(memory, PROGRAMME, basis, record)
        allowed = self._programme.pricing.max_undetermined_days
        history, _ = history_of(basis, terms, record.first_day, days, allowed)
        remarks = [record_terms.doubt_about(memory, PROGRAMME, basis, record)]
        if gaps := sum(year.undetermined_days for year in history.years):
            remarks.append(f"In the years used, {gaps} days lack data, and could hide a payout.")
        _warn(filter(None, remarks))
        return datasets.of_backtest(terms, history, history.index if basis.season else days.value)

    def _side_with_index(self) -> Side:
        if self._side.index is None and self._side.given_model is None:
            raise InputError(
                "The study has no model yet. Call fit(), give model, or give an index that needs "
                'no fit: index={"kind": "standard_flood"}.'
            )
        return self._side

    def _require_losses(self) -> Losses:
        if self._losses is None:
            raise InputError(
                'This needs past floods. Give floods, and catalogue={"from": ..., "through": ...} '
                "for the span in which their list is complete."
            )
        return self._losses

    def _sample(self, losses: Losses) -> Sample:
        record = self._record
        if losses.last < record.first_day or record.last_day < losses.first:
            raise InputError(
                f"The rain runs from {record.first_day} to {record.last_day}, and the catalogue "
                f"from {losses.first} to {losses.last}. Give rain for the catalogue's span."
            )
        first = max(record.first_day, shift(losses.first, -LONGEST_WINDOW_DAYS))
        record = Record(first, record.rain_mm[(first - record.first_day).days :])
        return samples.sample_of(self._memory, PROGRAMME, self._cells, record, losses, ())


def _warn(remarks: Iterable[str]) -> None:
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
