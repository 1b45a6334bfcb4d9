"""Random surveys of random ground: read along lines or at stations, with errors, and gridded in many ways."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import rock
from rock import Draw, Ground, between
from scipy import interpolate, ndimage, sparse, spatial
from scipy.sparse import linalg

from plumbline.processing_provider.geophysics.core.samples import Grid, Layout, Profile, Samples
from plumbline.processing_provider.geophysics.forward.mainfield import MainField
from plumbline.processing_provider.geophysics.numerics.arrays import Array
from plumbline.processing_provider.geophysics.numerics.interpolation import sample_raster
from plumbline.processing_provider.geophysics.surveys import gridding

CELL = 50.0  # every method is free of scale, so depths and spacings vary against this
KIND_SHARES = (0.37, 0.3, 0.27, 0.06)
GRAVITY_SHARE, FLAWLESS_SHARE, SPIKED_SHARE = 0.22, 0.08, 0.12


@dataclass
class Scene:
    """`clean` is the true field on the samples. `origin` and `heading` place them on the ground, as east + i north.

    `layout` is the true one, which the samples do not carry. `raised` is a continuation applied after gridding.
    """

    samples: Samples
    clean: Array
    ground: Ground
    kind: str
    survey: str
    field_type: int
    origin: complex
    heading: complex = 1
    layout: Layout | None = None
    raised: float = 0.0

    @property
    def main(self) -> MainField | None:
        """On the samples' own axes, where a profile runs east."""
        main = self.ground.main
        return main and MainField(main.inclination, main.declination + float(np.angle(self.heading, deg=True)))

    def truth(self, position: Array) -> tuple[Array, Array, Array]:
        """As Ground.truth, for rows of the samples' own ground metres."""
        places = self.origin + self.heading * (position @ np.array([1, 1j])[: self.samples.ndim])
        depth, owner, away = self.ground.truth(places, self.layout.spacing / 4 if self.layout else 0.0)
        return depth + self.raised, owner, away


def _slow(draw: Draw, shape: tuple[int, ...], samples: float) -> Array:
    """Unit variance, smooth along the last axis."""
    kernel = np.exp(-0.5 * (2 * np.pi * np.fft.rfftfreq(2 * shape[-1], 1.0) * min(samples, shape[-1])) ** 2)
    white = np.fft.rfft(draw.normal(size=(*shape[:-1], 2 * shape[-1])))
    return np.fft.irfft(white * kernel)[..., : shape[-1]] / np.sqrt(np.mean(kernel**2))


def _bad_readings(draw: Draw, shape: tuple[int, ...], noise: float) -> Array:
    """A few lone spikes in some surveys: a fence, a slip of the pen, a station at the wrong height."""
    spikes = np.zeros(shape)
    if draw.random() < SPIKED_SHARE:
        count = int(between(draw, 1, 2 + spikes.size / 300))
        spikes.flat[draw.integers(spikes.size, size=count)] = between(draw, 6 * noise, 10) * draw.normal(size=count)
    return spikes


def _read(ground: Ground, places: Array, step: float, depth: float, draw: Draw, in_lines: bool) -> Array:
    """Rows of `places` are lines, read every `step` metres."""
    shape, walked = places.shape, step > depth / 4
    if draw.random() < FLAWLESS_SHARE:
        return ground.field_at(places) + between(draw, 1e-5, 0.02) * draw.normal(size=shape)
    if draw.random() < (0.7 if walked else 0.2):  # errors of position, which follow the signal
        ties = 0.01 if walked else between(draw, 1, 30)
        error = _slow(draw, shape, ties) + 1j * _slow(draw, shape, ties)
        places = places + error * min(
            depth * between(draw, 0.015 if walked else 0.003, 0.25), step * ties**0.5 + step / 5
        )
    values = ground.field_at(places)
    if draw.random() < 0.5:  # a sensor that does not keep its height
        smooth = between(draw, 2, 20) * depth / step if in_lines else 0.01
        values += ground.field_at(places, order=1) * _slow(draw, shape, smooth) * depth * between(draw, 0.003, 0.1)
    noise = between(draw, 2e-4, 0.12)
    values += noise * (draw.standard_t(4, shape) if draw.random() < 0.2 else draw.normal(size=shape))
    values += _bad_readings(draw, shape, noise)
    if in_lines:
        if draw.random() < 0.3:  # micropulsations, and the aircraft's own field
            values += noise * between(draw, 0.3, 3) * _slow(draw, shape, between(draw, 0.7, 1 + 0.25 * depth / step))
        drift = _slow(draw, shape, between(draw, 4, 60) * depth / step) + draw.normal(size=(shape[0], 1))
        values += between(draw, 1e-3, 0.12) * drift
        if draw.random() < 0.25 and not walked:  # the contractor's low pass
            values = ndimage.gaussian_filter1d(values, depth * between(draw, 0.03, 0.15) / step, mode="nearest")
    return np.round(values / noise / 3) * noise * 3 if draw.random() < 0.08 else values


def _bilinear_curvature(index: Array, values: Array, count: int, draw: Draw) -> Array:
    """Minimum curvature that reads the grid bilinearly, and meets the readings loosely or closely."""
    first = np.clip(np.floor(index), 0, count - 2).astype(int)
    (down, across), rows = (index - first).T, np.tile(np.arange(len(index)), 4)
    weights = np.concatenate([(1 - down) * (1 - across), (1 - down) * across, down * (1 - across), down * across])
    nodes = np.add.outer([0, 1, count, count + 1], first @ [count, 1]).ravel()
    reader = sparse.csr_matrix((weights, (rows, nodes)), (len(index), count**2))
    trust = between(draw, 3, 1000)
    matrix = trust * reader.T @ reader + gridding._roughness((count, count), draw.uniform(0, 0.35))
    factors = linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    return factors.solve(trust * reader.T @ values).reshape(count, count)


def gridded(places: Array, values: Array, count: int, cell: float, spacing: float, draw: Draw) -> Array:
    """On `count` cells square, about the origin."""
    index = np.stack([places.imag.ravel(), places.real.ravel()], axis=1) / cell + (count - 1) / 2
    inside = np.all((index > -0.5) & (index < count - 0.5), axis=1)
    index, values = gridding._block_means(index[inside], values.ravel()[inside], (count, count))
    nodes = np.moveaxis(np.indices((count, count)), 0, -1)
    way = draw.choice(
        ["ours", "snapped", "bilinear", "triangles", "cubic", "distance"], p=[0.34, 0.1, 0.3, 0.1, 0.1, 0.06]
    )
    if way in ("ours", "snapped"):
        return gridding.surface(
            index if way == "ours" else np.rint(index),
            values,
            (count, count),
            tension=draw.choice([0, 0.1, 0.25, 0.25, 0.5]),
        )
    if way == "bilinear":
        return _bilinear_curvature(index, values, count, draw)
    if way == "distance":
        distance, near = spatial.cKDTree(index).query(nodes, min(int(4 * spacing / cell) + 6, len(index)))
        weight = 1 / (distance**2 + 0.05) ** draw.uniform(1, 1.5)
        return np.sum(weight * values[near], axis=-1) / weight.sum(axis=-1)
    return interpolate.griddata(index, values, nodes, "linear" if way == "triangles" else "cubic")


def _bidirectional(lines: Array, offsets: Array, step: float, heading: complex, cells: Array, draw: Draw) -> Array:
    """Splines along the lines, then across them."""
    local = cells / heading
    spline = interpolate.Akima1DInterpolator if draw.random() < 0.5 else interpolate.CubicSpline
    fine = np.arange(offsets[0], offsets[-1], CELL / 2)
    index = [(local.imag - fine[0]) / (CELL / 2), local.real / step + (lines.shape[1] - 1) / 2]
    return ndimage.map_coordinates(spline(offsets, lines)(fine), index, order=3, mode="nearest")


def _lines(side: float, spacing: float, step: float, heading: complex, draw: Draw) -> tuple[Array, Array]:
    half = int(0.75 * side / step)
    offsets = np.arange(-0.75 * side - spacing * draw.random(), 0.75 * side + spacing, spacing)
    offsets += spacing * between(draw, 0.003, 0.08) * draw.normal(size=len(offsets))
    wander = (
        spacing
        * between(draw, 0.01, 0.12)
        * _slow(draw, (len(offsets), 2 * half + 1), between(draw, 1, 8) * spacing / step)
    )
    return heading * (np.arange(-half, half + 1) * step + 1j * (offsets[:, None] + wander)), offsets


def _stations(ground: Ground, side: float, spacing: float, draw: Draw) -> Array:
    count, style = int(1.5 * side / spacing), draw.choice(["lattice", "scattered", "uneven"])
    if style == "lattice":
        rows, columns = (
            np.indices((count, count)) - count / 2 + draw.normal(0, between(draw, 0.01, 0.25), (2, count, count))
        )
        return (spacing * (columns + 1j * rows) * draw.choice([1, np.exp(7j * draw.random())])).reshape(1, -1)
    places = side * (draw.uniform(-0.51, 0.51, (8 * count**2, 2)) @ np.array([1, 1j]))
    crowding = ground.lattice.at(ground.lattice.random(draw, side / 8, 5), places, 1)
    liking = np.exp(crowding * (style == "uneven") * draw.uniform(0.5, 1.3))
    return draw.choice(places, int((side / spacing) ** 2), replace=False, p=liking / liking.sum())[None]


def _setting(draw: Draw, magnetic: str | None = None) -> tuple[str, int]:
    """The kind of ground and the field. `magnetic` asks for one kind, in a magnetic survey."""
    kind, gravity = str(draw.choice(rock.KINDS, p=KIND_SHARES)), int(draw.random() < GRAVITY_SHARE)
    return (magnetic, 0) if magnetic else (kind, gravity)


def grid(seed: int, magnetic: str | None = None) -> Scene:
    draw = np.random.default_rng([seed, 1])
    kind, gravity = _setting(draw, magnetic)
    survey = str(
        draw.choice(["lines", "stations", "every cell"], p=[0.3, 0.58, 0.12] if gravity else [0.76, 0.1, 0.14])
    )
    count = int(draw.choice([32, 44, 64, 96, 112, 128], p=[0.1, 0.12, 0.18, 0.25, 0.17, 0.18]))
    spacing = CELL * {"lines": draw.choice([4, 5, between(draw, 2, 8)]), "stations": between(draw, 1.5, 8)}.get(
        survey, 1
    )
    spacing, room = min(spacing, count * CELL / 8), count * CELL / (12 if count > 64 else 6)
    shallowest = between(draw, max(0.22 * spacing, 1.1 * CELL), min(max(2.5 * spacing, 7 * CELL), room))
    side, depth = count * CELL, 1.4 * shallowest
    lattice = rock.Lattice(320, side / 240) if shallowest < 3 * CELL else rock.Lattice(192, side / 144)
    lattice = lattice if count > 64 else rock.Lattice(256, side / 128)  # keeps the periodic neighbours away
    ground = rock.ground(kind, lattice, side, shallowest, bool(gravity), draw)
    origin = -(count - 1) / 2 * CELL * (1 + 1j)
    cells = origin + CELL * (np.add.outer(1j * np.arange(count), np.arange(count)))
    # Some grids were made on other cells, and then reprojected or sampled more finely.
    coarser = between(draw, 1, min(2.5, spacing / CELL / 2.5 + 1)) if draw.random() < 0.16 else 0.0
    turn = np.exp(0.1j * draw.normal()) if coarser else 1
    own_count, own_cell = (int(1.08 * count / coarser), coarser * CELL) if coarser else (count, CELL)
    layout, values = Layout(spacing), None
    if survey == "lines":
        azimuth = float(draw.choice([0, 90, draw.uniform(0, 180)]))
        heading, layout = complex(np.exp(1j * np.radians(90 - azimuth))), Layout(spacing, azimuth)
        flown = draw.random() < (0.8 if kind == "basement" else 0.5)
        step = CELL * between(draw, 0.3, 0.8) if flown else spacing * draw.uniform(0.2, 0.65)
        places, offsets = _lines(side, spacing, step, heading, draw)
        readings = _read(ground, places, step, depth, draw, True)
        if draw.random() < 0.17:
            values = _bidirectional(readings, offsets, step, heading, cells, draw)
    elif survey == "stations":
        places = _stations(ground, side, spacing, draw)
        readings = _read(ground, places, spacing, depth, draw, False)
    else:
        smooth, size = (
            ndimage.gaussian_filter(draw.normal(size=cells.shape), between(draw, 0.5, 3)),
            between(draw, 3e-5, 0.15),
        )
        white, coloured = [(1, 0), (1, 0), (0, 1), (between(draw, 0.1, 1), 1)][draw.integers(4)]
        noise = white * draw.normal(size=cells.shape) + coloured * smooth / smooth.std()
        values = ground.field_at(cells) + size * noise + _bad_readings(draw, cells.shape, size)
    if values is None:
        values = gridded(places / turn, readings, own_count, own_cell, spacing, draw)
        if coarser:
            index = [part / own_cell + (own_count - 1) / 2 for part in ((cells / turn).imag, (cells / turn).real)]
            values = ndimage.map_coordinates(values, index, order=draw.choice([0, 1, 1, 1]), cval=np.nan)
    if draw.random() < 0.1:  # a Hanning pass
        values = ndimage.convolve(values, np.outer([1, 2, 1], [1, 2, 1]) / 16, mode="nearest")
    raised = 0.0
    if draw.random() < 0.05 and np.isfinite(values).all():
        raised, padded = CELL * between(draw, 0.5, 4), np.pad(values, count // 2, "reflect", reflect_type="odd")
        spectrum = np.fft.rfft2(padded) * np.exp(-rock.Lattice(2 * count, CELL).k.clip(0, 1) * raised)
        spectrum[0, 0] = padded.sum()
        values = np.fft.irfft2(spectrum)[count // 2 : -count // 2, count // 2 : -count // 2]
    if draw.random() < 0.2:  # a ragged outline
        values[np.abs(cells) > side * (0.55 + 0.1 * lattice.at(lattice.random(draw, side / 6, 6), cells, 1))] = np.nan
    elif draw.random() < 0.1:  # a strip
        width = between(draw, min(max(4 * spacing, 3 * depth, 10 * CELL), side / 2), side / 2)
        values[np.abs((cells * np.exp(7j * draw.random())).real) > width / 2] = np.nan
    regional = ((cells * np.exp(7j * draw.random())).real / side) * draw.choice([0, between(draw, 0.3, 10)])
    samples, clean = Grid.regular(100 * (values + regional), CELL), 100 * (ground.field_at(cells, raised) + regional)
    return Scene(samples, clean, ground, kind, survey, gravity, origin, 1, layout, raised)


def _course(ground: Ground, side: float, draw: Draw) -> tuple[complex, complex]:
    """A place and a heading: often over a body, and often square to the grain, as lines are planned."""
    square = draw.random() < 0.5
    heading = 1j * ground.strike * np.exp(1j * (draw.normal(0, 0.25) if square else 7 * draw.random()))
    if not ground.bodies:
        return complex(*draw.uniform(-side / 3, side / 3, 2)), complex(heading)
    body = ground.bodies[draw.integers(len(ground.bodies))]
    return complex(draw.choice(body.outline)) + 0.2j * heading * body.depth * draw.normal(), complex(heading)


def profiles(seed: int, count: int = 8, magnetic: str | None = None) -> list[Scene]:
    """Over one ground, each read in its own way."""
    draw = np.random.default_rng([seed, 2])
    kind, gravity = _setting(draw, magnetic)
    shallowest, lattice = 175.0, rock.Lattice(256, CELL)
    ground, scenes = rock.ground(kind, lattice, 0.7 * lattice.side, shallowest, bool(gravity), draw), []
    for _ in range(count):
        through, heading = _course(ground, 0.7 * lattice.side, draw)
        step = shallowest / between(draw, 1, 30)
        length = max(lattice.side * draw.choice([0.75, between(draw, 0.2, 0.75)]), 30 * step)
        middle = through - heading * np.clip((through / heading).real, -0.35 * length, 0.35 * length)
        along = np.arange(-length / 2, length / 2, step)
        places = middle + heading * (along + 0.05j * shallowest * _slow(draw, along.shape, 4 * shallowest / step))
        values = _read(ground, places[None], step, 1.4 * shallowest, draw, True)[0]
        regional = along / length * draw.choice([0, between(draw, 0.3, 10)])
        if draw.random() < 0.1:
            values[np.abs(along - draw.uniform(-0.4, 0.4) * length) < 0.04 * length] = np.nan
        samples, clean = Profile.regular(100 * (values + regional), step), 100 * (ground.field_at(places) + regional)
        scenes.append(Scene(samples, clean, ground, kind, "readings", gravity, complex(places[0]), heading))
    return scenes


def across(scene: Scene, seed: int, count: int = 1) -> list[Scene]:
    """Lines drawn over a gridded scene."""
    draw, side, scenes = np.random.default_rng([seed, 3]), scene.samples.extent, []
    for _ in range(count):
        through, heading = _course(scene.ground, side, draw)
        places = through + heading * np.arange(-side, side, CELL)
        index = np.stack([(places - scene.origin).imag, (places - scene.origin).real], axis=1) / CELL
        values, clean = (sample_raster(part, index) for part in (scene.samples.values, scene.clean))
        known = np.flatnonzero(np.isfinite(values))
        if len(known) >= 30:
            kept, azimuth = slice(known[0], known[-1] + 1), float(90 - np.degrees(np.angle(heading)))
            samples = Profile.regular(values[kept], CELL, azimuth)
            scenes.append(
                replace(
                    scene,
                    samples=samples,
                    clean=clean[kept],
                    survey="over a grid",
                    origin=complex(places[known[0]]),
                    heading=heading,
                )
            )
    return scenes


def flight_lines(seed: int) -> list[Scene]:
    """Parallel lines of one survey."""
    draw = np.random.default_rng([seed, 4])
    kind, gravity = _setting(draw)
    shallowest, lattice = 175.0, rock.Lattice(256, CELL)
    ground = rock.ground(kind, lattice, 0.7 * lattice.side, shallowest, bool(gravity), draw)
    through, heading = _course(ground, 0.7 * lattice.side, draw)
    spacing, step = shallowest * between(draw, 0.5, 5), shallowest / between(draw, 2, 20)
    places = _lines(0.5 * lattice.side, spacing, step, heading, draw)[0]
    count = int(draw.choice([2, 5, 9, 13]))
    places = places[np.sort(np.argsort(np.abs((places[:, 0] / heading).imag - (through / heading).imag))[:count])]
    readings, clean = _read(ground, places, step, 1.4 * shallowest, draw, True), ground.field_at(places)
    return [
        Scene(
            Profile.regular(100 * values, step), 100 * exact, ground, kind, "lines", gravity, complex(line[0]), heading
        )
        for line, values, exact in zip(places, readings, clean)
    ]


def airborne(seed: int) -> Scene:
    """A block as contractors fly one over covered basement: tens of depths wide, levelled, and with care."""
    draw = np.random.default_rng([seed, 8])
    count, spacing = int(draw.choice([128, 160, 192])), CELL * draw.choice([4, 5, between(draw, 3, 6)])
    side, shallowest = count * CELL, between(draw, 0.45 * spacing, 1.6 * spacing)
    ground = rock.ground("basement", rock.Lattice(2 * count, 0.62 * CELL), side, shallowest, False, draw)
    origin = -(count - 1) / 2 * CELL * (1 + 1j)
    cells = origin + CELL * (np.add.outer(1j * np.arange(count), np.arange(count)))
    azimuth, step = float(draw.choice([0, 90, draw.uniform(0, 180)])), CELL * between(draw, 0.3, 0.8)
    heading = complex(np.exp(1j * np.radians(90 - azimuth)))
    places, offsets = _lines(side, spacing, step, heading, draw)
    readings = ground.field_at(places)
    readings += between(draw, 0.15, 1) * (_read(ground, places, step, 1.4 * shallowest, draw, True) - readings)
    if draw.random() < 0.25:
        values = _bidirectional(readings, offsets, step, heading, cells, draw)
    else:
        values = gridded(places, readings, count, CELL, spacing, draw)
    samples, clean = Grid.regular(100 * values, CELL), 100 * ground.field_at(cells)
    return Scene(samples, clean, ground, "basement", "lines", 0, origin, 1, Layout(spacing, azimuth))
