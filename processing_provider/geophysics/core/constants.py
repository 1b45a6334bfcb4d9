"""Constants that several methods use."""

G = 6.6743e-11  # the gravitational constant, in m³ / (kg s²)
G_MGAL = G * 1e5  # the same, for a field in mGal
MEDIAN_TO_DEVIATION = 1.4826  # for a normal variable
NINETY = 1.645  # standard deviations to either side, that hold 90% of a normal variable
FOOT = 0.3048  # metres
HIGHEST_GROUND = 9000  # metres above sea level
LOWEST_LAND = -440  # the shore of the Dead Sea
EARTH_RADIUS = 6_371_000.0  # metres, on average
GROUND, SENSOR = "ground", "sensor"  # the datums that a depth may be measured from
