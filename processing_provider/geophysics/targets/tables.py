"""What is reported of fitted targets, as columns. Lengths are metres, and angles are degrees from true north."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...runtime.translation import tr
from ..forward.bodies import Ellipsoid
from ..numerics.arrays import Array
from . import shapes
from .shapes import ELLIPSOID, PIPE
from .target import Target

Row = dict[str, float]
ROCK = ("suscept", "density", "remanence", "rem_inc", "rem_dec")
OF_A_TARGET = (
    *("amplitude", "depth", "depth_low", "depth_high", "elevation", "dip", "dip_dir", "dip_err", "strike"),
    *("length", "width", "extent", "volume", *ROCK, "misfit"),
)
OF_AN_ELLIPSOID = ("ell_length", "ell_width", "ell_extent", "ell_rake")
OF_A_BODY = ("top", "bottom", "dip", "dip_dir", *OF_AN_ELLIPSOID, *ROCK)
OF_A_HOLE = ("azimuth", "dip", "length", "entry", "entry_low", "entry_high", "chance")


def columns(rows: Sequence[Row], names: Sequence[str]) -> dict[str, Array]:
    """Return rows as these columns, which are NaN where a row lacks one."""
    return {name: np.array([row.get(name, np.nan) for row in rows], float) for name in names}


def shape_of(target: Target) -> str:
    """Return the body's shape, in the user's language."""
    words = {PIPE: tr("pipe"), ELLIPSOID: tr("ellipsoid")}
    return tr("level slab") if target.solid.is_level_sheet[0] else words.get(target.solid.shape, tr("slab"))


def _rock(target: Target) -> Row:
    if len(target.strength) == 1:
        return {"density": target.rock.density}
    strength, inclination, declination = target.rock.remanence_with_angles
    if not strength:
        return {"suscept": target.rock.susceptibility, "remanence": 0.0}
    own = {"remanence": strength, "rem_inc": inclination, "rem_dec": declination % 360}
    return {**own, "suscept": target.rock.susceptibility or np.nan}


def of_target(target: Target) -> Row:
    """Return a target's row. `width` is the true thickness, and `extent` runs down the dip."""
    solid, (dip, towards) = target.solid, shapes.attitude(target.solid.pole[0])
    length, across, extent = 2 * np.linalg.norm(solid.axes[0], axis=0)
    width = length if solid.shape == PIPE else 2 * abs(solid.axes[0, :, 1] @ solid.pole[0])
    if solid.is_level_sheet[0]:
        width, extent, towards = 2 * solid.axes[0, 2, 2], across, shapes.attitude(solid.axes[0, :, 1])[1]
    return {
        **dict(zip(("depth_low", "depth", "depth_high"), target.depth)),
        **_rock(target),
        "amplitude": target.amplitude,
        "elevation": -solid.head[0, 2],
        "dip": dip,
        "dip_dir": towards,
        "dip_err": target.signs.attitude_error(),
        "strike": np.nan if solid.shape == PIPE else (towards + 90) % 180,
        "length": length,
        "width": width,
        "extent": extent,
        "volume": solid.volume[0],
        "misfit": 100 * target.signs.misfit,
    }


def of_body(target: Target) -> Row:
    """Return a target's body as the forward model reads it, with its depths below the ground over its top."""
    body, solid = target.body, target.solid
    top = float(target.window.terrain.at(solid.head)[0]) - body.top
    row = {
        "top": top,
        "bottom": top + 2 * (solid.centre - solid.top)[0, 2],
        "dip": body.dip,
        "dip_dir": body.dip_direction,
    }
    if isinstance(body, Ellipsoid):
        row.update(zip(OF_AN_ELLIPSOID, (body.length, body.width, body.extent, body.rake)))
    return {**row, **_rock(target)}


def outline_of(target: Target) -> Array:
    """Return the (n, 2) corners of a body's level top, or of an ellipsoid as it is seen from above."""
    if not isinstance(body := target.body, Ellipsoid):
        return body.rings[0]
    turns = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    seen = np.linalg.cholesky(body.axes[:2] @ body.axes[:2].T)
    return body.centre + np.column_stack([np.cos(turns), np.sin(turns)]) @ seen.T


def of_hole(target: Target) -> Row:
    """Return the row of a target's hole, which is empty if it has none."""
    if (hole := target.hole) is None:
        return {}
    return dict(zip(OF_A_HOLE, (hole.azimuth, hole.dip, hole.length, *hole.entry[[1, 0, 2]], hole.chance)))
