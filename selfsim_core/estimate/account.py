"""The sentences in which an estimate says what it used."""

from .ensemble.replicas import Propagated
from .ensemble.summary import Ensemble
from .sample import Sample


def describe(sample: Sample, found: Propagated) -> None:
    """Add the steps that the ensemble took to the sample's notes."""
    fit = found.fit
    sample.steps.append(_terms_used(sample, fit.order))
    if sample.is_noisy and found.noise > found.half_width / 20:
        share = (found.noise / found.half_width) ** 2
        sample.steps.append(
            f"The errors of the coefficients, taken as independent, make {share:.0%} of the "
            "interval's variance."
        )
    if sample.beta is None:
        sample.steps.append(
            "The exponent is the weighted median of approximants that found their own. "
            "The interval for B includes the doubt about it."
        )
    if sample.omega is not None and fit.known != "neither":
        power = sample.power(round(-sample.omega * float(sample.series.step), 4))
        sample.steps.append(f"The corrections to the law were taken to run in powers of {power}.")
    sample.steps += _composition(fit.ensemble)
    if fit.ensemble.dissent > 0.05:
        sample.warnings.append("the approximants disagree on the sign of B, so it may be either.")


def _terms_used(sample: Sample, order: int) -> str:
    given, useless = sample.series.order, sample.bracket.order - order
    if order == given:
        return f"Coefficients used after the leading one: all {order}."
    used = f"Coefficients used after the leading one: {order} of {given}."
    if not useless:
        return f"{used} The terms after order {sample.stride * order} were not used."
    which = "last coefficient" if order + 1 == given else "later coefficients"
    return f"{used} The errors make the {which} useless: more terms would widen the interval."


def _composition(ensemble: Ensemble) -> list[str]:
    c, every = ensemble.members, ensemble.all
    parts = (c.plain, c.u > 0, c.u < 0, c.p != 0)
    plain, divided, multiplied, inverted = (ensemble.weights[part].sum() for part in parts)
    reasons = {
        "that are singular on the way": every.singular.sum(),
        "whose transform cannot be undone at this exponent": (~every.singular & ~every.sound).sum(),
    }
    aside = ", and ".join(f"{count} {reason}" for reason, count in reasons.items() if count)
    return [
        f"B is the weighted median of {c.u.size} approximants in a mapped variable, weighed by how "
        "well each foresaw the last coefficients and by how smooth and steady it is.",
        f"Of the weight, {plain:.0%} went to those built on the series as it is, {divided:.0%} to "
        f"those that first divide by factorials, {multiplied:.0%} to those that multiply, and "
        f"{inverted:.0%} to those that treat f as the root of an equation.",
        f"Set aside: {aside or 'none'}.",
    ]
