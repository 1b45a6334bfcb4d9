"""What each filter makes of the quantity that it is given."""

from __future__ import annotations

from dataclasses import replace

from .record import EQUATOR, GRAVITY, MAGNETIC, POLE, Quantity, Step

NOT_HARMONIC = ("horizontalgradient", "analyticsignal", "tilt", "localwavenumber", "gaincontrol")
DERIVATIVES = ("verticalderivative", "horizontalderivative")
NO_FIELD_IN = (("trend", "REGIONAL"), ("microlevel", "REMOVED"))  # a polynomial, and stripes
REDUCTIONS = {"rtp": POLE, "pseudogravity": POLE, "rte": EQUATOR}


def _is_low_pass(step: Step) -> bool:
    if step.name == "bandpass":
        return step.number("MIN_WAVELENGTH") is not None
    return (step.name, step.result) in (("wavelet", "OUTPUT"), ("ringaverage", "REGIONAL"))


def after_filter(quantity: Quantity, step: Step, unit: str) -> Quantity:
    """Return what the result of a filter holds, which is in `unit`."""
    quantity = replace(quantity, unit=unit, noise=quantity.noise if unit == (quantity.unit or unit) else 0.0)
    noise = max(quantity.noise, step.number("NOISE_BEFORE") or 0.0)
    if step.name in NOT_HARMONIC or (step.name, step.result) in NO_FIELD_IN:
        return replace(quantity, not_a_field=quantity.not_a_field or step.name)
    if step.name in DERIVATIVES:
        return replace(quantity, derivative=quantity.derivative + (step.number("ORDER") or 0.0), noise=0.0)
    if step.name in ("upward", "downward"):
        rise = (step.number("HEIGHT") or 0.0) - (step.number("DISTANCE") or 0.0)
        return replace(quantity, continuation=quantity.continuation + rise, noise=noise)
    if step.name in REDUCTIONS:
        field_type = GRAVITY if step.name == "pseudogravity" else MAGNETIC
        return replace(quantity, field_type=field_type, reduced_to=REDUCTIONS[step.name], hints=())
    if _is_low_pass(step):
        cut_off = step.number("CUT_OFF") or step.number("MIN_WAVELENGTH") or 0.0
        return replace(quantity, is_low_passed=True, cut_off=max(quantity.cut_off, cut_off), noise=noise)
    return quantity
