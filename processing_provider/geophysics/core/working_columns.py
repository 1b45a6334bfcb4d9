"""The columns that one step of a method hands to the next. They never reach an output."""

from .columns import ColumnType

_FIELD = "nT or mGal, over a power of m"
WORKING = {
    # Of a peak of the analytic signal.
    "peak": ColumnType(float, _FIELD, "the signal at the peak that the source lies under"),
    "strength": ColumnType(float, _FIELD, "the signal at a peak that has no depth yet"),
    "scaled_signal": ColumnType(
        float, _FIELD, "that times the distance down to the source, which height hardly changes"
    ),
    "width": ColumnType(float, "m", "of the peak, or of a spectrum's window"),
    "falloff": ColumnType(float, "1/m", "the next order's signal over this one's"),
    "clearance": ColumnType(float, "m", "from the place to the border or a gap"),
    "extreme": ColumnType(float, _FIELD, "the scaled field at its extreme, in DEXP"),
    "ratio": ColumnType(float, "", "the width of the peak that the solution would make, over that of the real one"),
    # Of the single methods.
    "noise_err": ColumnType(float, "m", "the part of depth_err that white noise makes"),
    "falloff_err": ColumnType(float, "1/m", "the standard error of the falloff"),
    "si_err": ColumnType(float, "", "the standard error of a solved index"),
    "solved_si": ColumnType(float, "", "the index, before it was taken as whole"),
    "window": ColumnType(int, "cells", "along a side of the moving window"),
    "fit_err": ColumnType(float, "m", "the standard error of the depth, if the index is right"),
    "position_err": ColumnType(float, "m", "the standard error of the position"),
    "off_centre": ColumnType(float, "cells", "from the middle of the window to the solution"),
    "fits": ColumnType(bool, "", "whether a dike or a contact explains the window"),
    "phase": ColumnType(float, "rad", "of the analytic signal over the source"),
    "edge_strength": ColumnType(float, "nT", "a contact's signal times its distance, or a thin dike's over its depth"),
    "is_sheet": ColumnType(bool, "", "whether the source is a thin dike"),
    "thickness": ColumnType(float, "m", "of a thin dike, as the user gave it"),
    "fan": ColumnType(int, "", "the numbers of the three ridges that meet at the source, or -1"),
    "level": ColumnType(int, "", "the number of the lowest height at which they were fitted"),
    # Of an ideal body.
    "form": ColumnType(int, "", "the number of its shape in `ideal_sources.SHAPES`"),
    "extra": ColumnType(float, "", "the shape's own parameter: ln(size / depth), or a fractional index"),
    "significance": ColumnType(float, "variances", "the misfit that the body removes"),
    "certainty": ColumnType(float, "", "the weight of the best shape among all that were tried"),
    "roughness": ColumnType(float, "", "how much worse the residual is than independent noise of its size"),
    "over_noise": ColumnType(float, "", "the variance of the residual over that of the noise"),
    "adrift": ColumnType(bool, "", "whether the fit ended on a bound"),
    "settled": ColumnType(bool, "", "whether it needs no further round of fitting"),
    # For the regressions.
    "chance": ColumnType(float, "", "that there is a source at all"),
    "row": ColumnType(int, "", "its number among the peaks, before any were dropped"),
    "is_irregular": ColumnType(bool, "", "whether the depth is from the spectrum, and not from an ideal body"),
    "is_buried": ColumnType(bool, "", "whether it lies far below other rock, and its depth is from long waves"),
    "above": ColumnType(float, "m below the sensor", "the depth of the rock over a buried body"),
    "power": ColumnType(float, "ln", "of the local spectrum, in its central bands"),
    "bands": ColumnType(float, "ln", "that spectrum in all its bands, for a place on a profile"),
    "hidden": ColumnType(float, "", "the last hidden layer of the pattern's network"),
    "on_profile": ColumnType(float, "", "1 for a place on a profile, and 0 on a grid"),
    "gravity": ColumnType(float, "", "1 for gravity, and 0 for magnetics"),
    "kind_of_survey": ColumnType(float, "", "1 for a grid made from lines, or a profile drawn over a grid"),
    "spacing": ColumnType(float, "m", "between the samples"),
    "resolution": ColumnType(float, "m", "between the readings behind them"),
    "extent": ColumnType(float, "m", "of the survey's shortest side"),
    "sensor_height": ColumnType(float, "m", "of the data above the ground"),
    # Of solutions on the map.
    "line": ColumnType(int, "", "the number of the profile"),
    "sensor": ColumnType(float, "m", "the elevation of the sensor over the source"),
    "x": ColumnType(float, "map units", "in the layer's CRS"),
    "y": ColumnType(float, "map units", "in the layer's CRS"),
    "centre": ColumnType(float, "m", "of a cluster, east and north on the ground"),
    "points": ColumnType(int, "", "how many solutions a row of a report stands for"),
}
