"""Real files, from the field to depths."""

import headless
import numpy as np
import pytest
from scipy import ndimage
from support import Log, fresh, read_features, read_raster, real_data, run, solved, write_stations


def test_cerritos_from_csv_to_depths():
    outputs = {"stations:OUTPUT": fresh(".gpkg"), "grid:OUTPUT": fresh(".tif"), "depths:OUTPUT": fresh(".gpkg")}
    files = {
        "FILE": real_data("survey/cerritos_datos_estaciones.csv"),
        "BASE_FILE": real_data("survey/cerritos_estaciones_base.csv"),
    }
    headless.run("groundsurvey", log := Log(), HEIGHT=1900, **files, **outputs)
    stations = read_features(outputs["stations:OUTPUT"])
    assert np.isfinite(stations["anomaly"]).mean() > 0.9 and abs(np.nanmedian(stations["anomaly"])) < 1000
    assert np.isfinite(read_raster(outputs["grid:OUTPUT"])).sum() > 1000  # the survey is a narrow strip across its box
    # Its stations are 25 m apart and each anomaly rests on one or two, so a depth would be the gridder's.
    assert not len(read_features(outputs["depths:OUTPUT"])["depth"])
    assert any("No solutions" in warning and "likely to be noise" in warning for warning in log.warnings)


def test_mount_milligan_from_geosoft_to_depths():
    anomaly = run(
        "gridigrf", INPUT=run("importgrid", FILE=real_data("grids/Mount Milligan_MTF.GRD")), DATE="1991-07-01"
    )
    assert abs(np.nanmedian(read_raster(anomaly))) < 1500
    depths = solved("gridlocatedeuler", INPUT=anomaly)["depth"]
    assert len(depths) > 50 and 100 < np.median(depths) < 1000


def test_the_aseg_example():
    table = read_features(
        run("importsurvey", FILE=real_data("survey/Example_AeroMag_MuppetTown_2009.dat"), CRS="EPSG:28355"),
        origin=(0, 0),
    )
    assert (table["x"][0], table["MAGCOMP"][0]) == pytest.approx((540024.19, 58268.254))


def test_a_dike_swarm_keeps_a_point_for_its_strong_anomalies():
    distance, value, _, signal = np.loadtxt(real_data("survey/Real_Data_Profile.dat"), delimiter=",", skiprows=1).T[2:]
    found = solved("profileautodepth", PROFILES=write_stations(distance, value=value))
    summits = np.flatnonzero(signal == ndimage.maximum_filter1d(signal, 11))
    strongest = distance[summits[np.argsort(-signal[summits])[:12]]]
    assert np.sum(np.abs(found["x"][:, None] - strongest).min(axis=0) < 200) >= 11
