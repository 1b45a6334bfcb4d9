"""Every filter. One declaration gives both its grid and its profile algorithm."""

from __future__ import annotations

from .. import geophysics
from ..runtime.translation import tr
from .common import main_field
from .common.filter_runs import Filter, Rest
from .framework.parameters import POLYGONS, Choice, Features, Length, Number, Switch, Text
from .framework.run import Run


def per_metre(unit: str, power: float) -> str:
    return (
        unit
        if not power
        else f"{unit}/m"
        if power == 1
        else f"{unit}/m^{power:g}"
        if power > 0
        else f"{unit}·m^{-power:g}"
    )


def _per_order(unit: str, run: Run) -> str:
    return per_metre(unit, run["ORDER"])


AZIMUTH = Number(
    "AZIMUTH", tr("Azimuth (°)"), tr("Clockwise from true north; 90 is east."), 90, only="grid", low=-360, high=360
)
OF_DERIVATIVE = Number(
    "ORDER",
    tr("Order of vertical derivative"),
    tr("0 uses the field itself. Higher orders part close sources, and raise the noise."),
    0,
    low=0,
    high=4,
)
REMANENCE = [
    Number(
        "MAGNETISATION_INCLINATION",
        tr("Magnetisation inclination (°)"),
        tr("Of the total magnetisation, where there is remanence. Empty takes the field's."),
        advanced=True,
        low=-90,
        high=90,
    ),
    Number(
        "MAGNETISATION_DECLINATION",
        tr("Magnetisation declination (°)"),
        tr("Of the total magnetisation, where there is remanence. Empty takes the field's."),
        advanced=True,
        low=-360,
        high=360,
    ),
]
RING_CUT_OFF = 4.0  # radii; the mean round a ring keeps about half of a wave this long
REGIONAL = Rest("REGIONAL", tr("Regional"), "field")

WAVELET_AREA = Features("AREA", tr("Area"), tr("Polygons round the anomalies to remove."), kinds=[POLYGONS])

FILTERS = [
    Filter(
        "upward",
        tr("Upward continuation"),
        tr(
            "The field as it would be measured higher up. It damps noise and shallow sources, and leaves the deep ones."
        ),
        "continue, smooth, regional, UC",
        lambda: geophysics.filters.continuation.upward,
        [
            Length(
                "HEIGHT", tr("Height (m)"), tr("How far up. Empty goes just high enough to quieten the noise."), low=0
            )
        ],
        cut_off=lambda field, run: 0.0,  # it keeps every depth, but hides the noise
        shared=("HEIGHT", max),
    ),
    Filter(
        "downward",
        tr("Downward continuation"),
        tr(
            "The field as it would be measured nearer the sources. It sharpens anomalies, and is damped against noise "
            "(Tikhonov and Arsenin 1977).\nIt holds only above the shallowest source, and warns when asked to go "
            "further."
        ),
        "continue, sharpen, tikhonov, DC",
        lambda: geophysics.filters.continuation.downward,
        [
            Length(
                "DISTANCE",
                tr("Distance down (m)"),
                tr("Stay above the sources. Empty goes at most a third of the way."),
                low=0,
            ),
            Number(
                "DAMPING",
                tr("Damping"),
                tr("Empty chooses it from the noise. Raise it if the result is speckled."),
                advanced=True,
                low=0,
                high=1000,
                decimals=10,
            ),
        ],
        shared=("DISTANCE", min),
    ),
    Filter(
        "verticalderivative",
        tr("Vertical derivative (1VD, 2VD)"),
        tr("Sharpens shallow sources and removes the regional. With z down, it is positive over a dense body."),
        "1VD, 2VD, FVD, gradient, fractional, integral",
        lambda: geophysics.filters.derivatives.vertical_derivative,
        [
            Number(
                "ORDER",
                tr("Order"),
                tr("Any real number; 0.5 is gentler on noise, and a negative one integrates."),
                1,
                low=-3,
                high=5,
            )
        ],
        look=lambda run: "signed" if run["ORDER"] else "field",
        unit=_per_order,
    ),
    Filter(
        "horizontalderivative",
        tr("Horizontal derivative"),
        tr(
            "The slope of the field toward an azimuth, or along a profile. It brings out features that cross "
            "that direction."
        ),
        "dx, dy, directional derivative, slope",
        lambda: geophysics.filters.derivatives.horizontal_derivative,
        [AZIMUTH, Number("ORDER", tr("Order"), tr("1 is the slope and 2 the curvature."), 1, low=0.1, high=5)],
        look="signed",
        unit=_per_order,
    ),
    Filter(
        "horizontalgradient",
        tr("Horizontal gradient (THG)"),
        tr(
            "The steepest slope of the field. On gravity or pole-reduced magnetics it peaks over steep contacts "
            "(Cordell 1979)."
        ),
        "THG, THD, HGM, total horizontal derivative, edges",
        lambda: geophysics.filters.derivatives.horizontal_gradient,
        look="amplitude",
        unit=lambda unit, run: per_metre(unit, 1),
    ),
    Filter(
        "hilbert",
        tr("Hilbert transform"),
        tr(
            "Shifts every wave by a quarter turn, which makes a horizontal derivative into a vertical one "
            "(Nabighian 1984)."
        ),
        "riesz, phase, quadrature",
        lambda: geophysics.filters.derivatives.hilbert,
        [AZIMUTH],
        look="signed",
    ),
    Filter(
        "analyticsignal",
        tr("Analytic signal (total gradient)"),
        tr(
            "The length of the field's gradient (Nabighian 1972; Roest and others 1992). It peaks over edges and "
            "compact sources, and depends little on the direction of magnetisation."
        ),
        "AS, ASA, TGA, total gradient, amplitude, edges",
        lambda: geophysics.filters.derivatives.analytic_signal,
        [OF_DERIVATIVE],
        look="amplitude",
        unit=lambda unit, run: per_metre(unit, run["ORDER"] + 1),
    ),
    Filter(
        "tilt",
        tr("Tilt angle (TDR)"),
        tr(
            "The angle of the gradient from level (Miller and Singh 1994): +90° over a source, near 0° at its edge. "
            "It shows weak and strong anomalies alike, and so the noise too. Reduce magnetics to the pole first."
        ),
        "TDR, tilt derivative, edges",
        lambda: geophysics.filters.derivatives.tilt,
        [OF_DERIVATIVE],
        look="tilt",
        unit=lambda unit, run: "degree",
    ),
    Filter(
        "localwavenumber",
        tr("Local wavenumber"),
        tr(
            "How fast the analytic signal's phase turns (Thurston and Smith 1997). Over a contact its peak is "
            "one over the depth."
        ),
        "SPI, k1, k2, phase, frequency",
        lambda: geophysics.filters.derivatives.wavenumber,
        [
            Number(
                "ORDER",
                tr("Order"),
                tr("1 is the usual one. Higher orders part close sources, and raise the noise."),
                1,
                low=1,
                high=4,
            )
        ],
        look="amplitude",
        unit=lambda unit, run: "rad/m",
    ),
    Filter(
        "rtp",
        tr("Reduction to the pole (RTP)"),
        tr(
            "Moves magnetic anomalies over their sources (Baranov 1957). It assumes one direction of magnetisation.\n"
            "Below 25° of inclination its gain is limited against stripes (Hansen and Pawlowski 1989), and the "
            "log says so."
        ),
        "RTP, pole, low latitude, magnetic, remanence",
        lambda: geophysics.filters.reduction.to_pole,
        [main_field.VARIABLE, *REMANENCE],
        needs_main_field=True,
    ),
    Filter(
        "rte",
        tr("Reduction to the equator (RTE)"),
        tr(
            "Centres anomalies, as lows, over their sources. It is stable at low latitude, but hides bodies that "
            "strike north."
        ),
        "RTE, equator, low latitude, magnetic",
        lambda: geophysics.filters.reduction.to_equator,
        REMANENCE,
        needs_main_field=True,
    ),
    Filter(
        "pseudogravity",
        tr("Pseudogravity"),
        tr(
            "The gravity, in mGal, that the magnetic sources would give if density followed magnetisation (Baranov "
            "1957). The input must be in nT. The result has no absolute level."
        ),
        "PSG, poisson, magnetic potential",
        lambda: geophysics.filters.reduction.pseudogravity,
        [
            Number(
                "DENSITY",
                tr("Density contrast (kg/m³)"),
                tr("With the magnetisation, it only scales the result."),
                1000,
                low=-3e4,
                high=3e4,
            ),
            Number(
                "MAGNETISATION",
                tr("Magnetisation (A/m)"),
                tr("With the density, it only scales the result."),
                1,
                low=1e-6,
                high=1e4,
                decimals=6,
            ),
            *REMANENCE,
        ],
        unit=lambda unit, run: "mGal",
        needs_main_field=True,
    ),
    Filter(
        "bandpass",
        tr("Low, high or band pass"),
        tr(
            "Keeps the wavelengths between two limits. Give only the shortest for a low pass, or only the longest for "
            "a high pass. With neither, it cuts where noise takes over."
        ),
        "lowpass, highpass, butterworth, gaussian, wavelength",
        lambda: geophysics.filters.passes.bandpass,
        [
            Length("MIN_WAVELENGTH", tr("Shortest wavelength (m)"), tr("Shorter waves are removed.")),
            Length("MAX_WAVELENGTH", tr("Longest wavelength (m)"), tr("Longer waves and the mean are removed.")),
            Choice(
                "SHAPE",
                tr("Shape"),
                tr("Butterworth cuts more sharply; Gaussian never rings."),
                options=[tr("Butterworth"), tr("Gaussian")],
            ),
            Number(
                "STEEPNESS",
                tr("Butterworth order"),
                tr("Lower it if the result rings."),
                8,
                advanced=True,
                low=1,
                high=32,
                whole=True,
            ),
        ],
        look=lambda run: "signed" if run["MAX_WAVELENGTH"] else "field",
        cut_off=lambda field, run: run["MIN_WAVELENGTH"] or 0.0,
    ),
    Filter(
        "directional",
        tr("Directional filter (destripe)"),
        tr(
            "Removes or keeps features that run along one azimuth, such as flight-line stripes. Geology along it "
            "goes with them."
        ),
        "decorrugation, microlevelling, stripes, cosine, strike",
        lambda: geophysics.filters.passes.directional,
        [
            Number(
                "AZIMUTH",
                tr("Azimuth of the features (°)"),
                tr("The flight lines' direction. Empty takes that of the strongest stripes."),
                low=-360,
                high=360,
            ),
            Choice(
                "MODE",
                tr("Mode"),
                tr("Reject removes the features; pass keeps only them."),
                options=[tr("Reject"), tr("Pass")],
            ),
            Length(
                "MAX_WAVELENGTH",
                tr("Longest wavelength (m)"),
                tr("Wider features are not touched. About four line spacings spares the geology."),
            ),
            Number(
                "WIDTH",
                tr("Half width (°)"),
                tr("Widen it for lines that wander."),
                15,
                advanced=True,
                low=0.5,
                high=90,
            ),
        ],
        look=lambda run: "signed" if run["MODE"] else "field",
        kinds=["grid"],
    ),
    Filter(
        "trend",
        tr("Polynomial trend removal"),
        tr(
            "Fits a polynomial as the regional field, and gives the residual. A high degree takes part of the "
            "anomalies with it."
        ),
        "regional, residual, detrend, trend surface",
        lambda: geophysics.filters.trend.residual,
        [
            Number(
                "DEGREE",
                tr("Degree"),
                tr("1 is a plane. Use the lowest that follows the regional."),
                1,
                low=1,
                high=8,
                whole=True,
            ),
            Switch(
                "ROBUST",
                tr("Robust fit"),
                tr("Keeps strong anomalies from pulling the surface (Beltrão and others 1991)."),
            ),
        ],
        look="signed",
        rest=REGIONAL,
    ),
    Filter(
        "ringaverage",
        tr("Ring-average residual (Griffin)"),
        tr("Takes the mean round a circle as the regional field, and gives the residual (Griffin 1949)."),
        "regional, residual, griffin",
        lambda: geophysics.filters.passes.ring_residual,
        [
            Length(
                "RADIUS",
                tr("Radius (m)"),
                tr("Wider than the anomalies to keep. Empty takes a sixteenth of the survey."),
            )
        ],
        look="signed",
        rest=REGIONAL,
        cut_off=lambda field, run: RING_CUT_OFF * (run["RADIUS"] or geophysics.filters.passes.usual_radius(field)),
    ),
    Filter(
        "wavelet",
        tr("Wavelet denoising and separation"),
        tr(
            "Splits the data into levels, from the finest (1) up, and mutes some (after Fedi and Quarta 1998). With "
            "nothing set, it removes noise.\nTo remove one shallow body and keep the deep field under it, draw an "
            "area round the body. The report shows every level, and on a profile its decimated coefficients, "
            "which can be muted by level and distance."
        ),
        "DWT, denoise, regional, residual, multiresolution",
        lambda: geophysics.filters.wavelet.separate,
        [
            Text(
                "MUTE",
                tr("Levels to mute everywhere"),
                tr("As 1,2 or 1-3. Level j holds wavelengths of 2^j to 2^(j+1) samples."),
            ),
            WAVELET_AREA,
            Text(
                "AREA_MUTE",
                tr("Levels to mute in the area"),
                tr("As 4-6. Empty mutes every level up to the area's width."),
            ),
            Number(
                "LEVELS",
                tr("Number of levels"),
                tr("Empty takes as many as the data hold."),
                advanced=True,
                low=1,
                high=20,
                whole=True,
            ),
            Text(
                "MUTE_COEFFICIENTS",
                tr("Coefficients to mute"),
                tr("Levels, and from and to in metres along the line, as 1-6: 2500-3000; 2: 0-800."),
                only="profile",
            ),
        ],
        rest=Rest("REMOVED", tr("Removed"), "signed"),
        coefficients=lambda field, run, start: geophysics.filters.wavelet_coefficients.of_profile(
            field, geophysics.filters.wavelet.level_count(field, run["LEVELS"]), run["MUTE_COEFFICIENTS"], start
        ),
        mask=WAVELET_AREA,
        panels=lambda field, run: geophysics.filters.wavelet.all_levels(field, run["LEVELS"]),
        cut_off=lambda field, run: geophysics.filters.wavelet.cut_off(
            field, run["MUTE"], run["AREA"] is not None or bool(run.if_declared("MUTE_COEFFICIENTS"))
        ),
    ),
    Filter(
        "gaincontrol",
        tr("Automatic gain control (AGC)"),
        tr(
            "Divides the field by its strength nearby, so that weak and strong anomalies show alike (Rajagopalan and "
            "Milligan 1995). It is most used on a vertical derivative.\nThe result is a picture: it has no unit, and "
            "gives no depths."
        ),
        "AGC, gain, equalise, amplitude, enhance",
        lambda: geophysics.filters.gain.control,
        [Length("WINDOW_SIZE", tr("Window size (m)"), tr("About three anomalies wide. Empty takes 30 samples."))],
        look="signed",
        unit=lambda unit, run: "1",
        reach=lambda run, cell: geophysics.filters.gain.reach(run["WINDOW_SIZE"], cell),
    ),
    Filter(
        "microlevel",
        tr("Micro-levelling"),
        tr(
            "Takes out stripes along the survey lines (Minty 1991). Only what is narrow, long and weak goes, so dikes "
            "along the lines stay.\nLevel the lines themselves where you have them."
        ),
        "microlevelling, decorrugation, stripes, herringbone, line noise",
        lambda: geophysics.levelling.stripes.microlevel,
        [
            Number(
                "LIMIT",
                tr("Largest stripe"),
                tr("In the grid's unit. Anything stronger is taken as rock. Empty takes three times the usual stripe."),
                low=1e-6,
                decimals=6,
            )
        ],
        kinds=["grid"],
        needs_layout=True,
        rest=Rest("REMOVED", tr("Removed"), "signed"),
        bytes_per_cell=64,
    ),
    Filter(
        "fillgaps",
        tr("Fill gaps"),
        tr(
            "Fills nodata with the smoothest field that shares the data's spectrum. Filled cells are not measurements. "
            "The other algorithms fill gaps by themselves, and keep solutions off them, so give those the "
            "unfilled grid."
        ),
        "nodata, holes, interpolate, extrapolate",
        lambda: geophysics.filters.continuation.fill_gaps,
        kinds=["grid"],
        keeps_gaps=False,
    ),
]
