"""The columns of solutions that reach a user, with their types and units, and the words for their codes."""

from __future__ import annotations

from typing import NamedTuple

from ...runtime.translation import tr

GOOD, FAIR, POOR = 1, 2, 3  # of `quality`


class ColumnType(NamedTuple):
    """What a column holds. `kind` is float, int, bool or str. Numbers, whole ones too, are NaN where unknown."""

    kind: type
    unit: str
    meaning: str


DEPTH = "m below the datum"  # which is the sensor, until `heights.below_ground` makes it the ground
PUBLISHED = {
    "method": ColumnType(str, "", "the id of the estimator"),
    "depth": ColumnType(float, DEPTH, "of the top of a contact, dike or pipe, or the centre of a cylinder or sphere"),
    "depth_err": ColumnType(float, "m", "one standard error of the depth"),
    "depth_low": ColumnType(float, DEPTH, "the shallow end of the 90% interval"),
    "depth_high": ColumnType(float, DEPTH, "the deep end of the 90% interval"),
    "elevation": ColumnType(float, "m above sea level", "of the source"),
    "si": ColumnType(float, "", "the structural index"),
    "strike": ColumnType(float, "° from true north", "from 0 to 180, and unknown for a compact source"),
    "unit": ColumnType(str, "", "the geological unit over the source"),
    "quality": ColumnType(int, "", "GOOD, FAIR or POOR"),
    "height": ColumnType(float, "m above the sensor", "to which the field was continued"),
    "profile": ColumnType(str, "", "the name of the line"),
    "distance": ColumnType(float, "m", "along the line"),
    "shape": ColumnType(str, "", "of the fitted body, in words"),
    "support": ColumnType(int, "", "how many single methods agree"),
    "methods": ColumnType(str, "", "the ids of those methods"),
    "misfit": ColumnType(float, "% of the anomaly", "what the fitted body leaves unexplained"),
    "amplitude": ColumnType(float, "nT or mGal", "of the anomaly round the source, from trough to peak"),
    "base": ColumnType(float, "nT or mGal", "the base level of Euler's equation"),
    "dip": ColumnType(float, "°", "of a contact or dike, from 0 to 180, down from the line's direction or strike + 90"),
    "dip_dir": ColumnType(float, "° from true north", "toward which it dips, by the lesser of dip and 180 - dip"),
    "suscept": ColumnType(float, "SI", "the contrast in susceptibility"),
    "sus_thick": ColumnType(float, "SI m", "a thin dike's susceptibility times its thickness"),
    "order": ColumnType(int, "", "of the local wavenumber, or of the vertical derivative whose tilt ELW took"),
    "segment": ColumnType(int, "", "the number of the spectrum's straight segment, deepest first"),
    "min_wave": ColumnType(float, "m", "the segment's shortest wavelength"),
    "max_wave": ColumnType(float, "m", "the segment's longest wavelength"),
    "depth_b0": ColumnType(float, DEPTH, "for a scaling exponent of 0"),
    "depth_b29": ColumnType(float, DEPTH, "for a scaling exponent of 2.9"),
    "top": ColumnType(float, DEPTH, "of the magnetic layer"),
    "centroid": ColumnType(float, DEPTH, "of the magnetic layer"),
    "beta": ColumnType(float, "", "the scaling exponent of the field"),
    "count": ColumnType(int, "", "of the solutions in a cluster"),
    "spread": ColumnType(float, "m", "their horizontal scatter, as a root mean square"),
    "depth_sd": ColumnType(float, "m", "the standard deviation of their depths"),
    "datum": ColumnType(str, "", "what the depths are measured from: GROUND or SENSOR"),
}
DEPTHS = tuple(name for name, column in PUBLISHED.items() if column.unit == DEPTH)
LENGTHS = (*DEPTHS, "depth_err")  # which stretch with the map's scale, or on an oblique line


def quality_names() -> dict[float, str]:
    """Return the word for each code of `quality`, in the user's language."""
    return {GOOD: tr("good"), FAIR: tr("fair"), POOR: tr("poor")}


def method_names() -> dict[str, str]:
    """Return a short name for each id that the columns `method` and `methods` may hold."""
    initials = {"aneul": "AN-EUL", "ispi": "iSPI", **{name: name.upper() for name in ("spi", "elw", "dexp", "cwt")}}
    return {
        **initials,
        "autodepth": tr("Automatic depth"),
        "euler": tr("Euler deconvolution"),
        "locatedeuler": tr("Located Euler deconvolution"),
        "analyticdepth": tr("Analytic-signal depth"),
        "spectrum": tr("Power-spectrum depth"),
        "autodexp": tr("Automatic DEXP"),
        "multiridge": tr("Multiridge analysis"),
        "tiltdepth": tr("Tilt depth"),
        "werner": tr("Werner deconvolution"),
        "eulerinversion": tr("Euler inversion"),
        "curiedepth": tr("Curie depth"),
        "basement": tr("Depth to basement"),
        "clustersolutions": tr("Cluster solutions"),
    }
