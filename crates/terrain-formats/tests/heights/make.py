"""Makes the height maps in this folder with GDAL, NumPy, Pillow and OpenEXR, not with our writers.

Run it here, with those four installed. Every file holds the same lopsided slope of 21x18 samples.
"""

import json
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import OpenEXR
from osgeo import gdal, osr
from PIL import Image

gdal.UseExceptions()

WIDTH, HEIGHT = 21, 18
Y, X = np.mgrid[:HEIGHT, :WIDTH]
SOUTH_FIRST = (10 + 2 * X + 9 * Y + X * Y % 5).astype(np.float64)
NORTH_FIRST = SOUTH_FIRST[::-1]
HOLE = ((X == 3) & (Y == 2))[::-1]
UTM = (500000, 30, 0, 4000360, 0, -20)
DEGREES = (10, 0.001, 0, 60.009, 0, -0.001)
FLOAT, SHORT = gdal.GDT_Float32, gdal.GDT_Int16


def raster(
    name: str,
    values: Any = NORTH_FIRST,
    kind: int = FLOAT,
    options: str = "COMPRESS=DEFLATE",
    *,
    crs: str | None = "EPSG:32613",
    transform: tuple[float, ...] | None = UTM,
    no_data: float | None = None,
    driver: str = "GTiff",
    **band_settings: Any,
) -> None:
    """Has GDAL write `values`, which are one band or several."""
    bands = values.reshape(-1, *values.shape[-2:])
    source = gdal.GetDriverByName("MEM").Create("", *bands.shape[:0:-1], len(bands), kind)
    if transform:
        source.SetGeoTransform(transform)
    if crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(crs)
        source.SetSpatialRef(system)
    if band_settings.pop("is_point", False):
        source.SetMetadataItem("AREA_OR_POINT", "Point")
    for index, numbers in enumerate(bands):
        band = source.GetRasterBand(index + 1)
        band.WriteArray(np.ascontiguousarray(numbers))
        if no_data is not None:
            band.SetNoDataValue(no_data)
        for setting, value in band_settings.items():
            getattr(band, f"Set{setting}")(value)
    gdal.GetDriverByName(driver).CreateCopy(name, source, options=options.split())
    Path(f"{name}.aux.xml").unlink(missing_ok=True)


def holed(marker: float) -> Any:
    return np.where(HOLE, marker, NORTH_FIRST)


def geotiffs() -> None:
    tiles = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"
    raster("byte.tif", kind=gdal.GDT_Byte, options="COMPRESS=PACKBITS")
    raster("short-strips.tif", kind=SHORT, options="BLOCKYSIZE=5")
    raster("short-lzw.tif", kind=SHORT, options=f"COMPRESS=LZW PREDICTOR=2 {tiles}")
    raster(
        "big-endian.tif", kind=gdal.GDT_UInt32, options="COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG"
    )
    raster("float-tiles.tif", options=f"COMPRESS=DEFLATE PREDICTOR=3 {tiles}")
    raster("half.tif", options="COMPRESS=DEFLATE NBITS=16")
    raster("bigtiff.tif", kind=gdal.GDT_Float64, options="COMPRESS=LZW PREDICTOR=3 BIGTIFF=YES")
    raster("cloud.tif", options="COMPRESS=DEFLATE BLOCKSIZE=128 OVERVIEW_COUNT=1", driver="COG")
    raster("point.tif", is_point=True)
    raster("south-up.tif", SOUTH_FIRST, transform=(500000, 30, 0, 4000000, 0, 20))
    raster("east-first.tif", NORTH_FIRST[:, ::-1], transform=(500630, -30, 0, 4000360, 0, -20))
    raster("scaled.tif", (NORTH_FIRST - 100) * 4, SHORT, Scale=0.25, Offset=100, UnitType="m")
    two = np.stack([NORTH_FIRST, 0 * NORTH_FIRST])
    raster("bands.tif", two)
    raster("planes.tif", two, options=f"COMPRESS=DEFLATE INTERLEAVE=BAND {tiles}")

    raster("hole-short.tif", holed(-32768), SHORT, no_data=-32768)
    raster("hole-lowest.tif", holed(-3.4028234663852886e38), no_data=-3.4028234663852886e38)
    raster("hole-nan.tif", holed(np.nan), no_data=np.nan)
    raster("hole-unmarked.tif", holed(-9999))
    raster("hole-alpha.tif", np.stack([NORTH_FIRST, ~HOLE * 255]), SHORT, "COMPRESS=LZW ALPHA=YES")
    sparse = np.where(X >= 16, -1, NORTH_FIRST)
    raster("sparse.tif", sparse, SHORT, f"COMPRESS=LZW SPARSE_OK=YES {tiles}", no_data=-1)

    raster("rotated.tif", transform=(500000, 24, 12, 4000360, 18, -16))
    raster("degrees.tif", crs="EPSG:4326", transform=DEGREES)
    raster("mercator.tif", crs="EPSG:3857", transform=(0, 60, 0, 8400097.89, 0, -40))
    raster("feet-across.tif", crs="EPSG:2227")
    raster("feet-both.tif", crs="EPSG:2227+6360")
    raster("feet-up.tif", UnitType="ft")
    raster("zstd.tif", options="COMPRESS=ZSTD")
    raster("empty.tif", 0 * NORTH_FIRST, no_data=0)
    Image.fromarray(NORTH_FIRST.astype(np.float32)).save("plain.tif", compression="tiff_lzw")


def other_grids() -> None:
    raster("utm.asc", holed(-9999), SHORT, "", no_data=-9999, driver="AAIGrid")
    raster("feet.asc", kind=SHORT, options="", crs="EPSG:2227", driver="AAIGrid")
    raster("degrees.asc", kind=SHORT, options="", crs=None, transform=DEGREES, driver="AAIGrid")
    little = (NORTH_FIRST * 100).astype("<u2")
    little.tofile("oblong.r16")
    little[:, :HEIGHT].astype(">u2").tofile("square-big-endian.raw")
    little[::-1].tofile("unity_1_0.raw")
    tile = {"column": 0, "row": 0, "x": 0, "y": 0, "width": WIDTH, "height": HEIGHT}
    side_file = {
        "type": "height_map",
        "origin": [100, 200],
        "spacing": [30, 20],
        "min_height": 0,
        "max_height": 655.35,
        "water_level": 12,
        "first_row": "south",
        "files": [{"file": f"unity_{n}_0.raw", **tile, "column": n, "x": 20 * n} for n in (0, 1)],
    }
    Path("unity.raw.json").write_text(json.dumps(side_file) + "\n")

    # GDAL writes whole tiles only, so the slope is in the south-west corner of a flat one.
    whole = np.zeros((1201, 1201))
    whole[-HEIGHT:, :WIDTH] = holed(-32768)
    step = 1 / 1200
    place = (-106 - step / 2, step, 0, 40 + step / 2, 0, -step)
    hgt = Path("N39W106.hgt")
    raster(hgt.name, whole, SHORT, "", crs="EPSG:4326", transform=place, driver="SRTMHGT")
    Path("N39W106.hgt.zlib").write_bytes(zlib.compress(hgt.read_bytes(), 9))
    hgt.unlink()


def pictures() -> None:
    grey = Image.fromarray(NORTH_FIRST.astype(np.uint8))
    grey.save("grey.png")
    grey.convert("RGB").save("grey-rgb.png")
    grey.convert("P").save("grey-palette.png")
    Image.merge("LA", [grey, Image.fromarray(~HOLE * np.uint8(255))]).save("hole-alpha.png")
    Image.merge("RGB", [grey, grey.rotate(180), grey]).save("colour.png")
    Image.fromarray((NORTH_FIRST * 100).astype(np.uint16)).save("wide.png")
    raster("hole-wide.png", holed(0), gdal.GDT_UInt16, "", no_data=0, driver="PNG")

    def exr(name: str, channels: dict[str, Any], compression: Any, **header: Any) -> None:
        header = {"compression": compression, "type": OpenEXR.scanlineimage, **header}
        OpenEXR.File(header, {key: value.copy() for key, value in channels.items()}).write(name)

    floats = NORTH_FIRST.astype(np.float32)
    tiles = OpenEXR.TileDescription()
    tiles.xSize = tiles.ySize = 16
    exr("rgb.exr", dict.fromkeys("RGB", floats), OpenEXR.ZIP_COMPRESSION)
    exr("half.exr", {"Y": floats.astype(np.float16)}, OpenEXR.PIZ_COMPRESSION)
    exr("red.exr", {"R": floats, "G": 0 * floats, "B": 0 * floats}, OpenEXR.RLE_COMPRESSION)
    exr("tiles.exr", {"Z": floats}, OpenEXR.PXR24_COMPRESSION, type=OpenEXR.tiledimage, tiles=tiles)
    exr("colour.exr", {"R": floats, "G": floats[::-1], "B": floats}, OpenEXR.ZIP_COMPRESSION)


def arrays() -> None:
    np.save("float.npy", SOUTH_FIRST.astype(np.float32))
    np.save("columns.npy", np.asfortranarray(SOUTH_FIRST.astype(">i2")))
    np.save("band.npy", SOUTH_FIRST.astype(np.float16)[None])
    np.save("volume.npy", np.zeros((2, 3, 4), np.uint8))
    np.savez("stored.npz", height=SOUTH_FIRST.astype(np.uint8), cell=30, water=np.zeros(2))
    np.savez_compressed("compressed.npz", height=SOUTH_FIRST, cell=[20.0, 30.0])
    np.savez_compressed("unnamed.npz", SOUTH_FIRST.astype(np.int64))


geotiffs()
other_grids()
pictures()
arrays()
