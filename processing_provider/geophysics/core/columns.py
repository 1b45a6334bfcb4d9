"""The columns that a table of solutions may have, and the words for their codes."""

from __future__ import annotations

from ...runtime.translation import tr

GOOD, FAIR, POOR = 1, 2, 3  # of `quality`
DEPTHS = ("depth", "depth_low", "depth_high", "depth_b0", "depth_b29", "top", "centroid")
LENGTHS = (*DEPTHS, "depth_err")


def quality_names() -> dict[float, str]:
    """In the user's language."""
    return {GOOD: tr("good"), FAIR: tr("fair"), POOR: tr("poor")}


def method_names() -> dict[str, str]:
    """Short ones, by the ids that the fields `method` and `methods` hold."""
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
