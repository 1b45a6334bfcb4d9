"""Writes one made-up survey in each table format, with the freedom that the format allows."""

import datetime
from dataclasses import dataclass

ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]


@dataclass
class Reading:
    when: datetime.datetime
    lon: float
    lat: float
    value: float


def survey(rng, count=12):
    """It may cross midnight, and lie in any quarter of the globe."""
    start = datetime.datetime(1995, 1, 1, 23, 50) + datetime.timedelta(int(rng.integers(11_000)))
    lon, lat, step = rng.uniform(-170, 170), rng.uniform(-70, 70), int(rng.choice([1, 3, 120]))
    return [
        Reading(
            start + datetime.timedelta(seconds=step * n),
            round(lon + n / 1000, 4),
            round(lat + n / 2000, 4),
            round(rng.uniform(48_000, 49_000), 1),
        )
        for n in range(count)
    ]


def delimited(rows, rng):
    mark, separator = [(".", ","), (",", ";"), (".", "\t"), (".", "  ")][rng.integers(4)]
    spelling, quote = rng.choice(["%Y-%m-%d", "%d-%b-%Y", "%Y%m%d"]), rng.choice(["", '"'])
    cells = [
        [f"{quote}S{n}{quote}", f"{r.when:{spelling}}", f"{r.when:%H:%M:%S}"]
        + [f"{number:.4f}".replace(".", mark) for number in (r.lon, r.lat, r.value)]
        for n, r in enumerate(rows)
    ]
    return [separator.join(row) for row in (["site", "date", "time", "lon", "lat", "mag"], *cells)]


def xyz(rows, rng):
    lines, mark = ["/ lon lat time mag", "/==== ==== ==== ===="], rng.choice(["Line ", "LINE  ", "LI ", "Tie "])
    for n, r in enumerate(rows):
        if not n % 4 or r.when.date() != rows[n - 1].when.date():
            lines += ["//Flight 7", f"//Date {r.when:%Y/%m/%d}", f"{mark}{n + 10}"]
        lines.append(f" {r.lon:10.4f} {r.lat:10.4f} {r.when:%H:%M:%S} {r.value:.6E}")
    return lines


def gdf2(rows, rng):
    kind, joint = rng.choice(["", "DATA"]), rng.choice(["", "\t", " "])
    layout, spelling = [("F8.2", "8.2f"), ("ES12.5", "12.5E"), ("G12.6", "12.6g")][rng.integers(3)]
    fields = ["RT:A4", "date:I8", "time:A8,NAME=Time", "lon:F9.4", "lat:F8.4:UNIT=deg", f"mag:{layout}:NULL=-1"]
    lines = ["DEFN ST=RECD,RT=COMM;RT:A4;COMMENTS:A76"]
    lines += [f"DEFN {n} ST=RECD,RT=DATA;{field}" for n, field in enumerate(fields, 1)]
    cells = [
        (f"{r.when:%Y%m%d}", f"{r.when:%H:%M:%S}", f"{r.lon:9.4f}", f"{r.lat:8.4f}", f"{r.value:{spelling}}")
        for r in rows
    ]
    return [*lines, "COMM made up", *(joint.join(filter(None, (kind, *row))) for row in cells)]


def iaga(rows, rng):
    head = ["Format                 IAGA-2002", "IAGA CODE              NOW", "# a comment"]
    letters = rng.choice(["XYZF", "HDZF"])
    lines = [f" {line:68}|" for line in head] + ["DATE TIME DOY " + " ".join(f"NOW{one}" for one in letters) + " |"]
    return lines + [
        f"{r.when:%Y-%m-%d %H:%M:%S}.000 {r.when:%j} 27010.10 99999.00 40120.30 {r.value:9.2f}" for r in rows
    ]


def mgd77t(rows, rng):
    zone, lines = int(rng.integers(-3, 4)), []
    if rng.integers(2):
        lines.append("SURVEY_ID\tTIMEZONE\tDATE\tTIME\tLAT\tLON\tPOS_TYPE\tNAV_QUALCO\tBAT_TTIME\tCORR_DEPTH\t")
        lines[0] += "BAT_CPCO\tBAT_TYPCO\tBAT_QUALCO\tMAG_TOT\tMAG_TOT2\tMAG_RES"
    for r in rows:
        ship = r.when - datetime.timedelta(hours=zone)
        clock = 100 * ship.hour + ship.minute + ship.second / 60
        lines.append(
            f"CRUISE\t{zone}\t{ship:%Y%m%d}\t{clock:.4f}\t{r.lat}\t{r.lon}\t1\t\t\t3100\t\t\t\t{r.value}\t\t-12.5"
        )
    return lines


def icgem(rows, rng):
    head = ["modelname MADEUP", "gapvalue 999.0", "", " longitude latitude mag", " [deg.] [deg.] [mgal]"]
    wraps = rng.integers(2)
    return [*head, "end_of_head ====", *(f" {r.lon % 360 if wraps else r.lon:.4f} {r.lat:.4f} {r.value}" for r in rows)]


def cg5(rows, rng):
    first, dated, tilt = rows[0].when, rng.integers(2), rng.choice(["1.1   -2.3", "-120.1-130.3"])
    lines = ["/\tCG-5 SURVEY", f"/\tDate:\t{first.year}/{first.month:2}/{first.day:2}", "/\tLAT:\t36.2 N", ""]
    lines.append("/------LINE-----STATION-----ALT.------GRAV.---SD.--TILTX--TILTY-----TIME" + "---DATE" * dated)
    for n, r in enumerate(rows):
        lines.append(
            f" 2.0000 {n}.0000 21.5 {r.value:.3f} 0.020 {tilt} {r.when:%H:%M:%S}" + f" {r.when:%Y/%m/%d}" * dated
        )
    return lines


def cg6(rows, rng):
    has_gps, names = rng.integers(2), "Station Date Time CorrGrav Line X Y LatUser LonUser LatGPS LonGPS"
    lines = ["/\t\tCG-6 Survey", "/", "/" + names.replace(" ", "\t")]
    for n, r in enumerate(rows):
        places = f"1.5\t2.5\t{r.lat}\t{r.lon}" if has_gps else f"{r.lat}\t{r.lon}\t--\t--"
        lines.append(f"S{n}\t{r.when:%Y-%m-%d}\t{r.when:%H:%M:%S}\t{r.value}\t1\t1.2\t-0.7\t{places}")
    return lines


def g856(rows, rng):
    return [
        f"*  0 {int(f'{r.when:%j}'):3} {r.when:%H%M%S} {n:4}{rng.choice(['?', ' '])}{r.value * 10:06.0f}"
        for n, r in enumerate(rows)
    ]


def g858(rows, rng):
    lines, second = [], rng.choice(["", " 48000.500"])
    for r in rows:
        lat, lon = (
            f"{int(abs(a)):0{n}}{abs(a) % 1 * 60:09.6f},{s[a < 0]}" for a, n, s in ((r.lat, 2, "NS"), (r.lon, 3, "EW"))
        )
        stamp = f"{r.when:%H:%M:%S}.00 {r.when:%m/%d/%y}"
        lines.append(f"21 $GPGGA,081000.00,{lat},{lon},4,12,0.8,950.1,M,-20.0,M,1.0,0000*64 {stamp}  40 0")
        lines.append(f"0   {r.value:.3f}{second} {stamp}   0")
    return lines[::-1]


def gem(rows, rng):
    first, slash = rows[0].when, rng.choice(["/", ""])
    lines = [f"{slash}Gem Systems GSM-19W 1234567 v7.0 1 I 2020"]
    lines += [f"{slash}ID 1 file 02madeup.wm  {first.day} {ROMAN[first.month - 1]} {first:%y}"]
    lines += [f"{slash}X Y elevation nT sq cor-nT sat time", "line  000003"]
    return lines + [
        f"{r.lat:011.7f} {r.lon:011.7f} 000950 {r.value:.2f} 99 000000.00 08 {r.when:%H%M%S}.0" for r in rows
    ]


def cg6_tsoft(rows, rng):
    names = "Year Month DayOfMonth Hour Minute Second MilliSec Latitude(DD) Longitude(DD) CorrGravity(mGals) XLevel"
    heading, again, lines = ["/ Column Headers:", *(f"/ {name}" for name in names.split()), "/ "], rng.integers(2), []
    for n, r in enumerate(rows):
        lines += ["/ CG-6 Gravity Survey", f"/ Station: S{n}", "/ Line: 1", "/ ", *heading * bool(again or not n)]
        lines.append(f"{r.when:%Y %m %d %H %M %S}   0 {r.lat} {r.lon} {r.value} 1.2")
    return lines


def burris(rows, rng):
    joint, operator = rng.choice([" ", "\t", ","]), ["xx"] * rng.integers(2)
    lines = ["Station ID,Observer ID,Serial Number,Date,Time,ObsG,Dial"] * bool(joint == ",")
    for n, r in enumerate(rows):
        figures = f"{r.value} 3150 0.726 -0.07 0.004 -0.021 0.001 0 950 {r.lat} {r.lon}".split()
        further = ["96", "0.0032", "120", "No notes."] * bool(joint == ",")
        lines.append(
            joint.join([f"S{n}", *operator, "B-44", *f"{r.when:%Y/%m/%d %H:%M:%S}".split(), *figures, *further])
        )
    return lines


def gmt(rows, rng):
    lines, label = ["# lon lat mag"], rng.choice(["", "Line 10", '-L"Tie 7" -W1p', "-Z3"])
    for n, r in enumerate(rows):
        lines += [f"> {label}"] * (not n % 4) + [f"{r.lon}\t{r.lat}\t{r.value}"]
    return lines


# The writer, the name in the log, the column of readings, and whether it has places and times.
TABLES = {
    "delimited": (delimited, "delimited text", "mag", True, True),
    "xyz": (xyz, "Geosoft XYZ", "mag", True, True),
    "gdf2": (gdf2, "ASEG-GDF2", "mag", True, True),
    "iaga": (iaga, "IAGA-2002", "total_field", False, True),
    "mgd77t": (mgd77t, "MGD77T", "MAG_TOT", True, True),
    "icgem": (icgem, "ICGEM .gdf", "mag", True, False),
    "cg5": (cg5, "Scintrex CG-5", "GRAV", False, True),
    "cg6": (cg6, "Scintrex CG-6", "CorrGrav", True, True),
    "cg6_tsoft": (cg6_tsoft, "Scintrex CG-6", "CorrGrav", True, True),
    "burris": (burris, "ZLS Burris", "reading", True, True),
    "gmt": (gmt, "GMT", "mag", True, False),
    "g856": (g856, "Geometrics G-856", "mag", False, True),
    "g858": (g858, "Geometrics G-858", "mag", True, True),
    "gem": (gem, "GEM GSM-19", "nT", True, True),
}
JUNK = [*"0189.,;:-+*/#@!?$\"'\t\n\r eEN\x00é", "1e999", "9" * 25, "-1", "nan", "Line ", "²", "۳", "  "]


def mangled(text, rng):
    """With a few letters or lines lost, doubled or changed, or cut short."""
    for _ in range(rng.integers(1, 5)):
        start = rng.integers(len(text) + 1)
        stop, kind = start + int(rng.choice([0, 1, 1, 3, 8, 70])), rng.integers(12)
        middle = JUNK[rng.integers(len(JUNK))] if kind < 7 else text[start:stop] * 2 if kind < 9 else ""
        text = text[:start] + (middle + text[stop:] if kind < 11 else "")
    return text
