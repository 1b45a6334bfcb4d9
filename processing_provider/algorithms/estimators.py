"""Every depth estimator. One declaration gives both its grid and its profile algorithm."""

from __future__ import annotations

from dataclasses import replace

from .. import geophysics
from ..runtime.translation import tr
from .common import known_depths, main_field
from .common.depth_inputs import CANDIDATES, FIT, IMAGE, LAYER_THICKNESS, WINDOW_SIZE, WINDOWS
from .common.estimator import Estimator
from .framework import groups
from .framework.parameters import Choice, Length, Number, Switch

INDEX = Number(
    "STRUCTURAL_INDEX",
    tr("Structural index"),
    tr("Magnetic: contact 0, dike 1, pipe or cylinder 2, sphere 3. Gravity: one less. Empty finds it from the data."),
    low=-1,
    high=4,
    decimals=2,
)
ORDER = Number(
    "ORDER",
    tr("Order of derivative"),
    tr("Higher orders part close sources and drop the regional, but raise the noise. Empty suits the field."),
    advanced=True,
    low=0,
    high=4,
    whole=True,
)
MAX_HEIGHT = Length(
    "MAX_HEIGHT",
    tr("Greatest height (m)"),
    tr("The top of the scale space. It must exceed the deepest source. Empty takes it from the survey's size."),
    advanced=True,
)
WINDOW = Number(
    "WINDOW",
    tr("Window (cells)"),
    tr("Wide enough to hold one anomaly, and not two. Empty chooses it from the data."),
    low=3,
    high=2001,
    whole=True,
)


AUTOMATIC_DEPTH = Estimator(
    "autodepth",
    tr("Automatic depth"),
    tr(
        "Gives each anomaly a point, or a string of them along a dike or contact, with a 90% "
        "interval and a quality.\nWhere the readings show a simple body, its shape is fitted, and depth is to the "
        "top of a contact, dike or pipe, or to the centre of a cylinder or sphere. Elsewhere the shape is "
        "“irregular”, and depth is to the top, from how fast the short wavelengths die away.\nThe intervals were "
        "calibrated on simulated surveys. They do not allow for filtered data, or for a source beside a profile."
    ),
    "automatic, autodepth, one click, interval, uncertainty, structural index, depth",
    lambda: geophysics.autodepth.sources.solve,
    [*known_depths.FOR_SOURCES, LAYER_THICKNESS, CANDIDATES, FIT],
    fields=["depth_low", "depth_high", "shape", "support", "methods", "misfit", "quality", "amplitude"],
    group=groups.AUTOMATIC_DEPTHS,
    across_profiles=lambda: geophysics.autodepth.sources.across_profiles,
    bytes_per_cell=300,
    is_slow=True,
)
ESTIMATORS = [
    AUTOMATIC_DEPTH,
    Estimator(
        "euler",
        tr("Euler deconvolution"),
        tr(
            "Solves Euler's equation in a moving window (Thompson 1982; Reid and others 1990). It assumes one simple "
            "source in each window.\nPick it to map many contacts or dikes of a known index.\nAn index that is too "
            "high gives depths that are too great, by a third or more for each step. The report sets several indices "
            "and windows side by side."
        ),
        "euler, moving window, structural index, depth",
        lambda: geophysics.estimators.euler.moving_window,
        [
            INDEX,
            WINDOW,
            ORDER,
            Number(
                "DEPTH_TOLERANCE",
                tr("Depth tolerance (%)"),
                tr("The largest standard error, as a share of the depth. Lower it for fewer, better solutions."),
                15,
                advanced=True,
                low=0.01,
                high=1000,
            ),
            Number(
                "POSITION_TOLERANCE",
                tr("Position tolerance (%)"),
                tr("The largest horizontal error, as a share of the depth."),
                20,
                advanced=True,
                low=0.01,
                high=1000,
            ),
            Switch(
                "THIN",
                tr("Keep the best of each cluster"),
                tr("Turn this off to get the solution of every accepted window."),
                True,
                advanced=True,
            ),
        ],
        fields=["base", "quality", "height"],
        bytes_per_cell=56,
    ),
    Estimator(
        "locatedeuler",
        tr("Located Euler deconvolution"),
        tr(
            "Solves Euler's equation once at each peak of the analytic signal, in a window sized by the peak, and can "
            "solve for the index too (Hsu 2002). It assumes one simple source under each peak.\nPick it for compact "
            "bodies, or for a clean map with one point for each source.\nIt misses sources that make no peak of their "
            "own."
        ),
        "euler, peaks, structural index, depth",
        lambda: geophysics.estimators.located.located_euler,
        [INDEX, ORDER],
    ),
    Estimator(
        "eulerinversion",
        tr("Euler inversion"),
        tr(
            "Fits the field and its gradient, each within its noise, under Euler's equation (Uieda and others 2025). "
            "It works round each peak of the analytic signal, and picks the whole index that fits best.\nPick it in "
            "place of deconvolution for noisy data, or over a regional.\nIt assumes one simple source under each "
            "peak. A wide body passes for a deeper one of a higher index."
        ),
        "euler, inversion, noise, structural index, depth",
        lambda: geophysics.estimators.euler_inversion.solve,
        [INDEX, WINDOW],
    ),
    Estimator(
        "werner",
        tr("Werner deconvolution"),
        tr(
            "Fits a thin dike or a contact round each peak of the analytic signal, with a polynomial for its "
            "neighbours (Werner 1953; Hartman and others 1971). Given the main field, it adds dip and susceptibility, "
            "assuming no remanence. dip runs from 0 to 180°, down from the line's own direction, and dip_dir is the "
            "azimuth that the source dips toward.\nPick it for a line across dikes and contacts.\nA dike that is "
            "wider than it is deep comes out too deep, or as two contacts."
        ),
        "werner, dike, contact, dip, susceptibility, depth",
        lambda: geophysics.estimators.werner.solve,
        [
            Choice(
                "SOURCE",
                tr("Kind of source"),
                tr("Unless you choose one, each source is taken as the kind that fits it better."),
                options=[tr("Dikes and contacts"), tr("Dikes"), tr("Contacts")],
            ),
            WINDOW,
            Length(
                "THICKNESS",
                tr("Thickness of the dikes (m)"),
                tr("A thin dike shows only susceptibility times thickness. Give this to get the susceptibility."),
            ),
            *main_field.FULL,
        ],
        fields=["dip", "suscept", "sus_thick", "height", "quality", "dip_dir"],
        kinds=["profile"],
    ),
    Estimator(
        "tiltdepth",
        tr("Tilt depth"),
        tr(
            "Half the distance from -45° to +45° of tilt, along its zero contour (Salem and others 2007). It assumes "
            "vertical contacts at the pole: give the main field, or an inclination of 90 for data that another program "
            "has reduced.\nPick it for a "
            "quick map of edges with their depths.\nDip, remanence and a shallow bottom bias it."
        ),
        "tilt depth, TDR, contact, edges, depth",
        lambda: geophysics.estimators.tilt_depth.solve,
        main_field.DIRECTION,
    ),
    Estimator(
        "aneul",
        tr("Analytic signal with Euler (AN-EUL)"),
        tr(
            "Depth and index from the analytic signals of orders 0, 1 and 2 at their peak (Salem and Ravat 2003). It "
            "assumes an isolated source right under the peak.\nPick it for clean data over bodies of unknown "
            "shape.\nIt takes third derivatives, so noise and neighbours spoil it first. A magnetic sphere's peak "
            "lies off its centre."
        ),
        "AN-EUL, ANEUL, analytic signal, structural index, depth",
        lambda: geophysics.estimators.analytic.aneul,
        finds_index=True,
    ),
    Estimator(
        "analyticdepth",
        tr("Analytic-signal depth"),
        tr(
            "Depth from the ratio of two orders of analytic signal at their peak (Hsu and others 1996). It assumes "
            "the index that you give.\nPick it for contacts or dikes with unknown remanence.\nWith the wrong index it "
            "is wrong in proportion: a dike taken for a contact comes out at half its depth."
        ),
        "enhanced analytic signal, total gradient, depth",
        lambda: geophysics.estimators.analytic.analytic_depth,
        [
            replace(
                INDEX,
                default=0,
                help=tr("Magnetic: contact 0, dike 1, pipe or cylinder 2, sphere 3. Gravity: one less."),
            )
        ],
    ),
    Estimator(
        "spi",
        tr("Source parameter imaging (SPI)"),
        tr(
            "Depth from the peak of the local wavenumber (Thurston and Smith 1997). It assumes a contact of great "
            "depth extent. Given the main field, it adds dip and susceptibility, assuming no remanence.\nPick it for "
            "the edges of thick blocks.\nOver a dike it gives half the depth or less, and over a pipe a third."
        ),
        "SPI, local wavenumber, dip, susceptibility, basement, depth",
        lambda: geophysics.estimators.analytic.spi,
        main_field.FULL,
        fields=["dip", "suscept", "height", "quality", "dip_dir"],
    ),
    Estimator(
        "ispi",
        tr("Improved source parameter imaging (iSPI)"),
        tr(
            "Depth and index from the local wavenumbers of orders 1 and 2 (Smith and others 1998). It assumes a long, "
            "two-dimensional source.\nPick it for clean data with both contacts and dikes.\nIt takes third "
            "derivatives, so noise and neighbours spoil it, and it is biased over compact magnetic bodies."
        ),
        "iSPI, local wavenumber, structural index, depth",
        lambda: geophysics.estimators.analytic.ispi,
        finds_index=True,
    ),
    Estimator(
        "elw",
        tr("Enhanced local wavenumber (ELW)"),
        tr(
            "Place and depth from the gradient of the tilt angle round each peak, then the index (Salem and others "
            "2005, 2008). It assumes one simple source under each peak.\nPick it when the index is unknown: it needs "
            "only second derivatives.\nA regional gradient or a close neighbour biases it, so on a profile it goes one "
            "derivative higher where the noise allows."
        ),
        "ELW, tilt, local wavenumber, structural index, depth",
        lambda: geophysics.estimators.located.elw,
        [WINDOW],
        fields=["height", "quality", "order"],
        finds_index=True,
    ),
    Estimator(
        "spectrum",
        tr("Power-spectrum depth"),
        tr(
            "The mean depth to the top of many sources, from the slope of the power spectrum (Spector and Grant 1970; "
            "Fedi and others 1997). It assumes a random ensemble in a window ten or more times as wide as it is "
            "deep.\nPick it for a region's mean depth.\nIt locates no single body, and the band and the "
            "exponent decide the answer: always look at the fit in the report."
        ),
        "spectral, radial average, Spector and Grant, fractal, basement, depth",
        lambda: geophysics.estimators.spectral.depths,
        [
            Number(
                "BETA",
                tr("Scaling exponent"),
                tr(
                    "2.9 suits blocks of many sizes, such as a basement. 0, Spector and Grant's, suits a few narrow "
                    "bodies, and gives greater depths. The output has both."
                ),
                2.9,
                low=0,
                high=6,
            ),
            Number(
                "SEGMENTS",
                tr("Straight segments"),
                tr("One depth comes from each. Empty finds how many there are."),
                low=1,
                high=4,
                whole=True,
            ),
            Length("MIN_WAVELENGTH", tr("Shortest wavelength (m)"), tr("Empty stops at the noise floor.")),
            Length(
                "MAX_WAVELENGTH",
                tr("Longest wavelength (m)"),
                tr("Empty leaves out the two longest waves, which the taper distorts."),
            ),
            WINDOWS,
            WINDOW_SIZE,
        ],
        fields=["segment", "min_wave", "max_wave", "quality", "depth_b0", "depth_b29"],
        bytes_per_cell=80,
    ),
    Estimator(
        "curiedepth",
        tr("Curie depth"),
        tr(
            "The bottom of the magnetic layer, from a fit to the whole power spectrum (after Bouligand and others "
            "2009). It assumes one layer of random rock under each window.\nA window must be at least eight times as "
            "wide as the bottom is deep, or it is refused: 200 to 400 km is usual. The grid must still hold its long "
            "waves, so remove no regional.\nThe interval is wide. Always look at the fit in the report."
        ),
        "Curie, CPD, bottom, centroid, geothermal, heat flow, spectral, fractal, depth",
        lambda: geophysics.estimators.curie.solve,
        [
            WINDOW_SIZE,
            WINDOWS,
            Number(
                "BETA",
                tr("Scaling exponent"),
                tr(
                    "Of the field, as for the power-spectrum depth. That of the rock itself is one more. Empty fits it "
                    "near 2, and widens the interval for it."
                ),
                low=0,
                high=6,
            ),
        ],
        fields=["top", "centroid", "depth_low", "depth_high", "beta", "quality"],
        kinds=["grid"],
        bytes_per_cell=80,
    ),
    Estimator(
        "dexp",
        tr("Depth from extreme points (DEXP)"),
        tr(
            "Continues the field upward and scales it, so that its extremes lie at the sources' depths (Fedi 2007). "
            "A given index holds for all sources. With none, it takes each one's from its scaling function, which the "
            "report shows.\nPick it for noisy data and a known kind of source.\nThe wrong "
            "index gives wrong depths, and close sources merge into one deeper one."
        ),
        "DEXP, multiscale, imaging, depth",
        lambda: geophysics.estimators.dexp.dexp,
        [
            INDEX,
            Choice(
                "QUANTITY",
                tr("Quantity"),
                tr(
                    "The analytic signal and the modulus peak over the source. A derivative does so only for "
                    "gravity or at the pole."
                ),
                options=[tr("Analytic signal"), tr("Field modulus"), tr("Vertical derivative")],
            ),
            ORDER,
            MAX_HEIGHT,
            IMAGE,
        ],
        fields=["quality"],
    ),
    Estimator(
        "autodexp",
        tr("Automatic DEXP"),
        tr(
            "DEXP of the local wavenumber, which needs no index and gives one (Abbas and others 2014). It assumes "
            "isolated sources.\nPick it for noisy data over bodies of unknown shape.\nIt is more easily biased by "
            "neighbours than DEXP."
        ),
        "DEXP, local wavenumber, multiscale, structural index, depth",
        lambda: geophysics.estimators.dexp.automatic,
        [replace(ORDER, low=1, high=6), MAX_HEIGHT, IMAGE],
        fields=["quality", "order"],
        finds_index=True,
    ),
    Estimator(
        "multiridge",
        tr("Multiridge analysis"),
        tr(
            "Follows the zeros of the field's derivatives upward, and finds the source where their lines meet (Fedi "
            "and others 2009). The scaling function gives the index. It assumes long, simple sources.\nPick it to "
            "see, in the report, whether a source is simple: its ridges are then straight.\nNeighbours bend the "
            "ridges."
        ),
        "ridges, scaling function, geometric, multiscale, depth",
        lambda: geophysics.estimators.ridges.multiridge,
        [replace(ORDER, low=1), MAX_HEIGHT],
        kinds=["profile"],
        finds_index=True,
    ),
    Estimator(
        "cwt",
        tr("Continuous wavelet transform (CWT)"),
        tr(
            "Finds where the maxima lines of the Poisson-wavelet transform meet (Moreau and others 1999). It assumes "
            "long sources with sharp corners.\nPick it to find the corners of a large body.\nA shallow body hides the "
            "corners under it: remove it first with the wavelet filter."
        ),
        "CWT, poisson wavelet, maxima lines, corners, multiscale, depth",
        lambda: geophysics.estimators.ridges.wavelet_maxima,
        [replace(ORDER, low=1, high=3), MAX_HEIGHT],
        kinds=["profile"],
        finds_index=True,
    ),
]
