"""Writes a voxel model: as rasters, bodies, a file for other programs and a report."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from ... import formats, geophysics, layers, reports, styles
from ...formats.provenance.record import GRAVITY, UNITS, Quantity
from ...geophysics.core import log
from ...geophysics.core.errors import InputError
from ...layers.writing.staging import cannot_write
from ...runtime import progress
from ...runtime.translation import tr
from ..common import inputs
from ..framework.run import Run

if TYPE_CHECKING:
    from ...formats.provenance.record import Record
    from ...geophysics.voxels.bodies import VoxelBody
    from ...geophysics.voxels.inversion import VoxelModel
    from ...layers.modelling.voxel_columns import MeshColumns
    from ...layers.modelling.voxel_models import VoxelLayers


@dataclass(frozen=True)
class Inverted:
    """The grid that a model is of. Without `has_elevations`, the ground is level at zero."""

    name: str
    record: Record
    columns: MeshColumns
    datum: str
    has_elevations: bool

    @property
    def is_gravity(self) -> bool:
        """Whether the model is of density."""
        return self.record.quantity.field_type == GRAVITY

    @property
    def quantity(self) -> Quantity:
        """What the model's cells hold."""
        unit, name = ("kg/m³", "density") if self.is_gravity else ("SI", "susceptibility")
        return Quantity(self.record.quantity.field_type, unit, not_a_field=name)


def require_writable(run: Run, given: Inverted) -> None:
    """Refuse, before the work, a format that cannot hold the model."""
    if layers.writing.raster_formats.driver_for(path := run.outputs.path("OUTPUT")) != "GTiff":
        raise InputError(
            tr("“{name}” would lose the layers' elevations. Use .tif, and EXPORT for other formats.", name=path.name)
        )
    if run.outputs.wanted("EXPORT"):
        path, voxels = run.outputs.path("EXPORT"), formats.grids.voxels
        run.outputs.file("EXPORT", voxels.companions(path))
        if path.suffix.lower() != voxels.CSV:
            layers.modelling.voxel_models.require_upright(given.columns.lattice)


def _slices(run: Run, given: Inverted, model: VoxelModel, stored: VoxelLayers) -> None:
    rows, columns = given.columns.shown
    lattice, contrast = given.columns.shown_lattice, model.contrast[:, rows, columns]
    record = run.recorded(replace(given.record, quantity=given.quantity, datum=given.datum))
    titles = [stored.title(layer) for layer in range(len(contrast))]
    writer = run.outputs.raster_writer("OUTPUT", lattice, contrast.dtype, record, titles)
    writer.describe(stored.tags(lattice.shape))
    for layer, values in enumerate(contrast):
        writer.write(values, band=layer + 1)
        writer.describe(stored.band_tags(layer), layer + 1)
    summary = geophysics.voxels.summary
    band = summary.best_layer(model, given.columns.shown) + 1
    style = styles.voxels.slices(*summary.scale_of(model), band, given.quantity.unit)
    run.outputs.finish_in_style("OUTPUT", writer, style, inputs.layer_title(given.name, tr("3D model")))


def _maps(run: Run, given: Inverted, model: VoxelModel) -> None:
    misfit = replace(given.record, quantity=given.record.quantity.modelled())
    depths = replace(given.record.of_depths("investigation"), datum=given.datum)
    for output, values, record, look, title in (
        ("MISFIT", model.residual, misfit, "signed", tr("Misfit")),
        (
            "INVESTIGATION",
            model.problem.mesh.ground - model.investigated,
            depths,
            "depth",
            tr("Depth of investigation"),
        ),
    ):
        if run.outputs.wanted(output):
            shown, title = values[given.columns.shown].astype("float32"), inputs.layer_title(given.name, title)
            run.outputs.raster(output, shown, given.columns.shown_lattice, run.recorded(record, output), look, title)


def _export(run: Run, given: Inverted, model: VoxelModel, stored: VoxelLayers) -> None:
    (rows, columns), path, voxels = given.columns.shown, run.outputs.path("EXPORT"), formats.grids.voxels
    contrast, investigated, lattice = (
        model.contrast[:, rows, columns],
        model.investigated[rows, columns],
        given.columns.shown_lattice,
    )
    block = layers.modelling.voxel_models.block(contrast, stored, investigated, lattice, given.quantity.not_a_field)
    try:
        voxels.write(block, run.outputs.file("EXPORT", voxels.companions(path)).path)
    except OSError as error:
        raise cannot_write(path, error) from None


def _bodies(run: Run, given: Inverted, model: VoxelModel) -> list[VoxelBody]:
    if not (found := geophysics.voxels.bodies.find(model, run["THRESHOLD"], given.columns.shown)):
        log.warn(tr("No body was outlined. Lower THRESHOLD, or widen EXTENT."))
    if run.outputs.wanted("BODIES"):
        table = layers.modelling.voxel_models.body_table(
            found, model.problem.mesh, given.columns.lattice, given.is_gravity, given.datum
        )
        record = run.recorded(replace(given.record.of_depths("voxelinversion"), datum=given.datum), "BODIES")
        run.outputs.table(
            "BODIES",
            table,
            partial(styles.voxels.bodies, datum=given.datum),
            inputs.layer_title(given.name, tr("Bodies")),
            record,
        )
    return found


def _report(run: Run, given: Inverted, model: VoxelModel, stored: VoxelLayers, found: list[VoxelBody]) -> None:
    report, lattice = reports.modelling.voxels, given.columns.lattice
    page = run.page(inputs.layer_title(given.name, tr("3D model")), given.datum)
    shown = report.ShownModel(
        model,
        given.columns.shown,
        given.columns.shown_lattice.geotransform,
        lattice.crs.isGeographic(),
        [stored.title(layer) for layer in range(len(model.contrast))],
        given.has_elevations,
        given.quantity.unit,
        UNITS[given.record.quantity.field_type],
    )
    report.write(page, shown, found, layers.modelling.voxel_models.body_columns(found, lattice, given.is_gravity))
    run.outputs.page("REPORT", page.html())


def write(run: Run, given: Inverted, model: VoxelModel) -> None:
    """Say what was found, and write every output that was asked for."""
    geophysics.voxels.summary.tell(model, UNITS[given.record.quantity.field_type], given.quantity.unit)
    investigated = model.investigated[given.columns.shown]
    stored = layers.modelling.voxel_models.VoxelLayers.of_model(
        model.problem.mesh.edges, investigated, given.has_elevations, given.datum
    )
    _slices(run, given, model, stored)
    _maps(run, given, model)
    if run.outputs.wanted("EXPORT"):
        with progress.stage(0.1, 0.4):
            _export(run, given, model, stored)
    if run.outputs.wanted("BODIES") or run.outputs.wanted("REPORT"):
        found = _bodies(run, given, model)
        if run.outputs.wanted("REPORT"):
            with progress.stage(0.5, 1):
                _report(run, given, model, stored, found)
