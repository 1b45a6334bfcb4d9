"""Weighs a profile's misfit by the spectrum of what is left unexplained.

Real noise, and the geology that no source accounts for, are strongest at long wavelengths. Taken as white, they would
pull on every source and make the error bars far too narrow.
"""

from __future__ import annotations

import numpy as np
from scipy import fft

from ...numerics.arrays import Array

REGIONAL_DEGREE = 2
WHITE_SHARE = 0.2  # of the misfit, at the least: the finest detail of resampled data is not the sources' own
BAND_RATIO = 1.35
FEWEST_TERMS = 5  # in a band


def _clearly_above(longer: list[float], shorter: list[float]) -> bool:
    """The few long waves are what tell a contact from a dike, so chance alone should not discount them."""
    return longer[1] >= 2 and longer[0] * shorter[1] > (1 + 3 * np.sqrt(2 / longer[1])) * shorter[0] * longer[1]


def _falling(total: Array, count: Array) -> Array:
    """Mean of each band, pooled with its neighbours unless it clearly falls (Ayer and others 1955)."""
    pools: list[list[float]] = []
    for pool in zip(total.tolist(), count.tolist()):
        pools.append([*pool, 1])
        while len(pools) > 1 and not _clearly_above(*pools[-2:]):
            pools[-2:] = [[a + b for a, b in zip(*pools[-2:])]]
    return np.repeat([pool[0] / max(pool[1], 1e-9) for pool in pools], [int(pool[2]) for pool in pools])


class Whitener:
    """A map from rows of values at the samples to cosine terms of unit variance, less the regional."""

    def __init__(self, known: Array, floor: float, ceiling: float) -> None:
        """The two bound the noise's standard deviation. Without a ceiling, a dike swarm would all pass for noise."""
        self.size, self._floor, self._ceiling = len(known), floor, ceiling
        self._gaps, cells = np.flatnonzero(~known), np.flatnonzero(known)
        place = np.interp(self._gaps, cells, np.arange(len(cells)))
        self._before, self._after, self._share = (
            cells[np.floor(place).astype(int)],
            cells[np.ceil(place).astype(int)],
            place % 1,
        )
        self._coverage = float(known.mean())
        edges = [0]
        while edges[-1] * BAND_RATIO + 2 * FEWEST_TERMS < self.size:
            edges.append(max(edges[-1] + FEWEST_TERMS, int(edges[-1] * BAND_RATIO)))
        self._edges = np.array(edges)
        self._polynomials = self.terms(
            np.polynomial.legendre.legvander(np.linspace(-1, 1, self.size), REGIONAL_DEGREE).T
        )
        self._set(np.ones(self.size))

    def _set(self, deviation: Array) -> None:
        self.deviation = deviation
        self._regional = np.linalg.qr((self._polynomials / deviation).T)[0].T

    def terms(self, rows: Array) -> Array:
        """Return the cosine transform of each row. Data and models are bridged across gaps alike, so a gap says
        nothing.
        """
        if self._gaps.size:
            rows = rows.copy()
            rows[..., self._gaps] = rows[..., self._before] * (1 - self._share) + rows[..., self._after] * self._share
        return fft.dct(rows, norm="ortho")

    def weighted(self, terms: Array) -> Array:
        """Return cosine terms over the noise's standard deviation in each, less the regional."""
        flat = (terms / self.deviation).reshape(-1, self.size)
        flat -= (flat @ self._regional.T) @ self._regional
        return flat.reshape(terms.shape)

    def __call__(self, rows: Array) -> Array:
        return self.weighted(self.terms(rows))

    def along_profile(self, weighted: Array, coloured: bool = False) -> Array:
        """Return weighted terms as values at the samples: white, or `coloured` as the noise was."""
        return fft.idct(weighted * self.deviation if coloured else weighted, norm="ortho")

    def learn(self, residual: Array, leverage: Array) -> None:
        """Learn the noise's spectrum from a weighted residual.

        `leverage` is the share of each term that the fit has used up, and that the residual therefore lacks.
        """
        free = np.maximum(1 - leverage - np.sum(self._regional**2, axis=0), 0.02) * self._coverage
        power = _falling(
            np.add.reduceat((residual * self.deviation) ** 2, self._edges), np.add.reduceat(free, self._edges)
        )
        middles = (self._edges + np.append(self._edges[1:], self.size)) / 2
        smooth = np.interp(
            np.log(np.arange(self.size) + 0.5),
            np.log(middles),
            np.log(power + self._floor**2 + (residual @ (residual * self.deviation**2)) / self.size * WHITE_SHARE**2),
        )
        self._set(np.exp(smooth / 2) * min(self._ceiling / np.sqrt(np.exp(smooth).mean()), 1))
