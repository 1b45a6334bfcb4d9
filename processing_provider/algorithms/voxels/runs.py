"""A run of `voxelinversion`: reads the grid and what is known, and inverts it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ... import geophysics, layers
from ...geophysics.core import log
from ...geophysics.core.constants import SENSOR
from ...geophysics.core.errors import InputError
from ...runtime import progress
from ...runtime.translation import tr
from ..common import depth_inputs, field_kind, heights, inputs, main_field, survey
from ..framework.run import Run
from . import meshing, results

if TYPE_CHECKING:
    from ...geophysics.core.heights import Height
    from ...geophysics.core.samples import Grid
    from ...geophysics.numerics.arrays import Array
    from ...geophysics.voxels.inversion import VoxelModel, VoxelProblem
    from ...geophysics.voxels.mesh import VoxelMesh
    from ...geophysics.voxels.prior import Constraints
    from ...layers.raster.lattice import Lattice
    from ...layers.raster.rasters import Raster

CHOSEN, INDUCED, FREE = range(3)
SHORTEST_WAVE = 3  # heights or cells; shorter waves hold next to nothing
INFINITY = float("inf")


def _bounds(run: Run) -> tuple[float, float]:
    lowest = (-INFINITY if run["FIELD_TYPE"] else 0.0) if run["LOWEST"] is None else run["LOWEST"]
    highest = INFINITY if run["HIGHEST"] is None else run["HIGHEST"]
    if not lowest < highest:
        raise InputError(tr("HIGHEST must be more than LOWEST, which for susceptibility is 0 unless you set it."))
    if not run["FIELD_TYPE"] and lowest < 0 and run["MAGNETISATION"] != INDUCED:
        raise InputError(tr("A negative susceptibility needs an induced magnetisation. Set MAGNETISATION."))
    return lowest, highest


def _require_unblurred(raster: Raster, height: Height) -> None:
    """Raise InputError for a grid that was filtered so that its rock would come out at a false depth."""
    if height.above_datum < 0:
        raise InputError(
            tr("“{name}” was continued down into the rock. Use the grid as it was measured.", name=raster.name)
        )
    if raster.record.quantity.cut_off > SHORTEST_WAVE * max(height.above_datum, raster.lattice.cell):
        raise InputError(
            tr(
                "“{name}” has lost its short waves, so its rock would seem too deep. Use the unfiltered grid.",
                name=raster.name,
            )
        )


def _basement(run: Run, lattice: Lattice, mesh: VoxelMesh) -> Array:
    surface, kind = run.elevations("BASEMENT"), run["BASEMENT_KIND"]
    if surface.record.datum == SENSOR:
        raise InputError(tr("BASEMENT is a depth below the sensor. Make it again with SENSOR_HEIGHT."))
    if kind is None:
        if not (steps := surface.record.steps) or steps[-1].name != "basement":
            raise InputError(tr("BASEMENT may be a depth or an elevation. Set BASEMENT_KIND."))
        log.note(field_kind.from_record("BASEMENT_KIND", kind := int(steps[-1].result == "ELEVATION")))
    return layers.modelling.voxel_constraints.basement(surface, not kind, lattice, mesh)


def _known(run: Run, given: results.Inverted, mesh: VoxelMesh, bounds: tuple[float, float]) -> Constraints:
    lattice, reading, samples = given.columns.lattice, layers.modelling.voxel_constraints, None
    if given.datum == SENSOR and (run["BASEMENT"] or run["SAMPLES"]):
        raise heights.height_needed_for(["BASEMENT", "SAMPLES"])
    if run["SAMPLES"]:
        if not run["SAMPLE_FIELD"]:
            raise InputError(tr("Set SAMPLE_FIELD to the samples' susceptibility or density."))
        fields = [run[name] for name in ("SAMPLE_FIELD", "DEPTH_FIELD", "DEPTH_TO_FIELD")]
        read = reading.samples(
            run["SAMPLES"], fields, run["BACKGROUND"], run["FIELD_TYPE"], given.has_elevations, lattice, mesh
        )
        samples = reading.within(read, *bounds)
    basement = _basement(run, lattice, mesh) if run["BASEMENT"] else None
    return geophysics.voxels.prior.Constraints(*bounds, basement, samples)


def _white_noise(run: Run, grid: Grid) -> float:
    if run["NOISE"] is not None:
        return float(run["NOISE"])
    log.chose(
        "NOISE", noise := max(geophysics.numerics.arrays.rounded(geophysics.fourier.noise.white_noise(grid)), 1e-6)
    )
    return noise


def _model(run: Run, problem: VoxelProblem) -> VoxelModel:
    inversion = geophysics.voxels.inversion
    if problem.main is None or run["MAGNETISATION"] != CHOSEN:
        return inversion.invert(problem, problem.main is not None and run["MAGNETISATION"] == FREE)
    model = inversion.induced_or_free(problem)
    if model.vectors is not None and run["SAMPLES"]:
        raise InputError(
            tr(
                "The anomalies need remanence, of which a measured susceptibility says nothing. Set MAGNETISATION: to "
                "any direction if the samples give the whole strength as a susceptibility, or else leave them out."
            )
        )
    log.chose("MAGNETISATION", INDUCED if model.vectors is None else FREE)
    return model


def invert_grid(run: Run) -> None:
    """Do the whole run."""
    raster = inputs.input_raster(run)
    record = field_kind.for_modelling(run, raster.record, raster.name)
    bounds = _bounds(run)
    site = depth_inputs.site_of(run, raster.crs, record)
    box = layers.modelling.voxel_columns.box_of(raster.lattice, run["EXTENT"])
    height = site.height_at(raster.lattice.probes(*box), heights.settled(run, record))
    _require_unblurred(raster, height)
    if run["CONSTANT_IS_GAP"]:
        raster.look_for_fill()
    layout, components = survey.layout_of(run, raster), 1 if run["FIELD_TYPE"] or run["MAGNETISATION"] == INDUCED else 3
    plan = meshing.chosen(run, raster.lattice, box, layout.spacing, site, height, components)
    columns = plan.columns
    main = None if run["FIELD_TYPE"] else main_field.at(run, columns.lattice, record, with_intensity=True)
    given = results.Inverted(
        raster.name, record, columns, height.datum, bool(site.dem) or height.over_flight is not None
    )
    results.require_writable(run, given)
    with progress.stage(0, 0.05):
        values = raster.read(*columns.cells_in(raster.lattice))
        grid = geophysics.core.samples.Grid(values, columns.lattice.steps / columns.factors[:, None], layout)
        geophysics.core.checks.require_usable(grid)
        (ground, sensor), has_heights = columns.elevations(site, height)
        mesh = columns.mesh(ground, sensor, plan.edges(ground))
        values, deviation = columns.readings(grid, _white_noise(run, grid), has_heights)
        known = _known(run, given, mesh, bounds)
    del grid
    problem = geophysics.voxels.inversion.VoxelProblem(
        mesh, values, deviation, main, known, not run["STYLE"], run["REGIONAL"]
    )
    with progress.stage(0.05, 0.9):
        model = _model(run, problem)
    with progress.stage(0.9, 1):
        results.write(run, given, model)
