"""The columns that one step of a method hands to the next. They never reach an output."""

from .columns import Column

_FIELD = "nT or mGal, over a power of m"
WORKING = {
    # Of a peak of the analytic signal.
    "peak": Column(float, _FIELD, "the signal at the peak that the source lies under"),
    "strength": Column(float, _FIELD, "the signal at a peak that has no depth yet"),
    "amplitude": Column(float, _FIELD, "that times the distance down to the source, which height hardly changes"),
    "width": Column(float, "m", "of the peak, or of a spectrum's window"),
    "falloff": Column(float, "1/m", "the next order's signal over this one's"),
    "clearance": Column(float, "m", "from the place to the border or a gap"),
    "extreme": Column(float, _FIELD, "the scaled field at its extreme, in DEXP"),
    "ratio": Column(float, "", "the width of the peak that the solution would make, over that of the real one"),
    # Of the single methods.
    "fit_err": Column(float, "m", "the standard error of the depth, if the index is right"),
    "position_err": Column(float, "m", "the standard error of the position"),
    "off_centre": Column(float, "cells", "from the middle of the window to the solution"),
    "fits": Column(bool, "", "whether a dike or a contact explains the window"),
    "phase": Column(float, "rad", "of the analytic signal over the source"),
    "edge_strength": Column(float, "nT", "a contact's signal times its distance, or a thin dike's over its depth"),
    "is_sheet": Column(bool, "", "whether the source is a thin dike"),
    "thickness": Column(float, "m", "of a thin dike, as the user gave it"),
    "fan": Column(int, "", "the numbers of the three ridges that meet at the source, or -1"),
    "level": Column(int, "", "the number of the lowest height at which they were fitted"),
    # Of an ideal body.
    "form": Column(int, "", "the number of its shape in `ideal_sources.SHAPES`"),
    "extra": Column(float, "", "the shape's own parameter: ln(size / depth), or a fractional index"),
    "significance": Column(float, "variances", "the misfit that the body removes"),
    "certainty": Column(float, "", "the weight of the best shape among all that were tried"),
    "roughness": Column(float, "", "how much worse the residual is than independent noise of its size"),
    "over_noise": Column(float, "", "the variance of the residual over that of the noise"),
    "adrift": Column(bool, "", "whether the fit ended on a bound"),
    "settled": Column(bool, "", "whether it needs no further round of fitting"),
    # For the regressions.
    "chance": Column(float, "", "that there is a source at all"),
    "is_irregular": Column(bool, "", "whether the depth is from the spectrum, and not from an ideal body"),
    "power": Column(float, "ln", "of the local spectrum, in its central bands"),
    "gravity": Column(float, "", "1 for gravity, and 0 for magnetics"),
    "kind_of_survey": Column(float, "", "1 for a grid made from lines, or a profile drawn over a grid"),
    "spacing": Column(float, "m", "between the samples"),
    "resolution": Column(float, "m", "between the readings behind them"),
    "extent": Column(float, "m", "of the survey's shortest side"),
    # Of solutions on the map.
    "line": Column(int, "", "the number of the profile"),
    "x": Column(float, "map units", "in the layer's CRS"),
    "y": Column(float, "map units", "in the layer's CRS"),
    "centre": Column(float, "m", "of a cluster, east and north on the ground"),
    "points": Column(int, "", "how many solutions a row of a report stands for"),
}
