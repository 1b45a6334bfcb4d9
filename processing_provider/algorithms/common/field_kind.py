"""What kind of field an input is, and whether an algorithm can use it."""

from __future__ import annotations

from dataclasses import replace

from ...formats.provenance import units
from ...formats.provenance.record import FIELD_TYPES, GRAVITY, MAGNETIC, Quantity, Record
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...runtime.translation import tr
from ..framework.arguments import Arguments
from ..framework.parameters import Choice

FIELD_TYPE = Choice(
    "FIELD_TYPE",
    tr("Field"),
    tr("The kind of data. Empty takes what the layer records, or magnetic if nothing points to gravity."),
    None,
    options=[tr("Magnetic"), tr("Gravity")],
)
TO_RECORD = replace(FIELD_TYPE, help=tr("It is recorded with the result, for every later step."))


def typed(args: Arguments, otherwise: str) -> str:
    """Return the kind of field that FIELD_TYPE names, or `otherwise` where it is empty."""
    return otherwise if args[FIELD_TYPE.name] is None else FIELD_TYPES[args[FIELD_TYPE.name]]


def as_typed(args: Arguments, record: Record, name: str) -> Record:
    """Return the record with any FIELD_TYPE that was typed. Raise InputError if the record says the other."""
    if args[FIELD_TYPE.name] is None:
        return record
    given, quantity = typed(args, ""), record.quantity
    if quantity.field_type not in ("", given):
        text = tr("“{name}” is recorded as magnetic, but FIELD_TYPE says gravity. Leave FIELD_TYPE empty.")
        if given == MAGNETIC:
            text = tr("“{name}” is recorded as gravity, but FIELD_TYPE says magnetic. Leave FIELD_TYPE empty.")
        raise InputError(text.format(name=name))
    return record.holding(field_type=given, hints=tuple(hint for hint in quantity.hints if hint != GRAVITY))


def settled(args: Arguments, record: Record, name: str, points_to_gravity: bool = False) -> Record:
    """Settle the run's FIELD_TYPE, and return the record with it. Raise InputError where it is in doubt."""
    record = as_typed(args, record, name)
    if not record.quantity.field_type:
        if points_to_gravity or GRAVITY in record.quantity.hints:
            raise InputError(
                tr(
                    "“{name}” does not record its kind of field, and its name, its values or the settings point to "
                    "gravity. Set FIELD_TYPE.",
                    name=name,
                )
            )
        log.note(tr("“{name}” does not record its kind of field, and was taken as magnetic.", name=name))
        record = record.holding(field_type=MAGNETIC)
    elif args[FIELD_TYPE.name] is None:
        log.note(from_record(FIELD_TYPE.name, FIELD_TYPES.index(record.quantity.field_type)))
    args.settle(FIELD_TYPE.name, FIELD_TYPES.index(record.quantity.field_type))
    return record


def from_record(parameter: str, value: float | str) -> str:
    """Return the log's line for a setting that was left empty, and that the input's record gave."""
    spelled = value if isinstance(value, str) else f"{value:g}"
    return tr("Taken from the layer's record: {setting}", setting=f"{parameter}={spelled}")


def require_field(record: Record, name: str) -> None:
    """Raise InputError unless the values are a potential field, or a derivative of one."""
    if what := record.quantity.not_a_field:
        cause = tr("“{name}” holds “{what}”, which is no gravity or magnetic field.", name=name, what=what)
        raise _refusal(record, cause, tr("Use the field itself."))


def require_no_derivative(record: Record, name: str) -> None:
    """Raise InputError for a derivative, over which a method that assumes a shape gives wrong depths."""
    if order := record.quantity.derivative:
        cause = tr("“{name}” is a derivative of order {order:g}, and not the field.", name=name, order=order)
        cure = tr("Use the field itself, or take the vertical derivative of order {order:g} first.", order=-order)
        raise _refusal(record, cause, cure)


def require_milligals(quantity: Quantity, name: str) -> None:
    """Raise InputError for gravity that a model cannot be set against: pseudogravity, or another unit."""
    if quantity.reduced_to or units.milligals_in(quantity.unit) not in (None, 1):
        raise InputError(tr("“{name}” is not gravity in mGal, so a model cannot be set against it.", name=name))


def for_modelling(args: Arguments, record: Record, name: str) -> Record:
    """Return the `settled` record of data that a model's field can be set against, or raise InputError."""
    require_field(record, name)
    require_no_derivative(record, name)
    record = settled(args, record, name)
    if args[FIELD_TYPE.name]:
        require_milligals(record.quantity, name)
    return record


def _refusal(record: Record, *sentences: str) -> InputError:
    return InputError(
        " ".join([*sentences, *[tr("If only its name or its unit says so, correct that.")] * record.is_foreign])
    )


def require_magnetic(quantity: Quantity, name: str) -> None:
    """Raise InputError for what is recorded as gravity."""
    if quantity.field_type == GRAVITY:
        raise InputError(
            tr(
                "“{name}” is gravity or pseudogravity, which has no main field and no pole. Use a magnetic field.",
                name=name,
            )
        )
