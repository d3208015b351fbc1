"""PDF files, read by poppler and checked by qpdf."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from command import terrain

# From side to side of a hex, the strip that two pages share, and what a home printer leaves blank.
HEX_MM = 31.75
OVERLAP_MM = 8
UNPRINTABLE_MM = 5
PAPERS = {"a4": (210, 297), "letter": (215.9, 279.4), "a3": (297, 420), "tabloid": (279.4, 431.8)}


def run(*arguments: str) -> str:
    """Runs a reader, which must have nothing to complain of."""
    done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def page_sizes(path: str) -> list[tuple[float, float]]:
    """The width and height of each page, in millimetres."""
    run("qpdf", "--check", path)
    sizes = re.findall(r"size: +([\d.]+) x ([\d.]+) pts", run("pdfinfo", "-l", "9999", path))
    return [(float(width) * 25.4 / 72, float(height) * 25.4 / 72) for width, height in sizes]


def page(path: str, number: int, per_mm: float) -> NDArray[np.int64]:
    """A page as `[y, x, colour]` from the top, at so many pixels to a millimetre."""
    run("pdftoppm", "-r", str(25.4 * per_mm), "-f", str(number), "-singlefile", path, "page")
    with Image.open("page.ppm") as image:
        return np.asarray(image, dtype=np.int64)


def period(profile: NDArray[np.float64], about: float) -> float:
    """The length within a tenth of `about` after which `profile` repeats best."""
    lengths = np.linspace(0.9 * about, 1.1 * about, 2001)
    turns = np.arange(len(profile)) / lengths[:, None]
    waves = (np.exp(2j * np.pi * harmonic * turns) for harmonic in range(1, 9))
    strength = sum(np.abs(wave @ (profile - profile.mean())) ** 2 for wave in waves)
    return float(lengths[np.argmax(strength)])


def painted(pixels: NDArray[np.int64]) -> NDArray[np.int64]:
    """The part of a page that is filled with colour, without the margin and its marks."""
    is_colored = pixels.min(axis=2) < 245
    rows, columns = (np.flatnonzero(is_colored.mean(axis=axis) > 0.4) for axis in (1, 0))
    return pixels[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]


def blurred(pixels: NDArray[np.int64]) -> NDArray[np.int64]:
    image = Image.fromarray(pixels.astype(np.uint8)).filter(ImageFilter.GaussianBlur(2))
    return np.asarray(image, dtype=np.int64)


def blank_board(columns: int, rows: int) -> str:
    Path("blank.board").write_text(f"size {columns} {rows}\nend\n", encoding="utf-8")
    return "blank.board"


@pytest.mark.parametrize("paper", [*PAPERS, "sheet"])
@pytest.mark.parametrize("view", ["map", "ink"])
def test_a_hex_is_an_inch_and_a_quarter_on_any_paper(paper: str, view: str) -> None:
    terrain(f"convert {blank_board(16, 17)} --paper {paper} --view {view} -o map.pdf")
    grey = page("map.pdf", 1 if paper == "sheet" else 2, 4).mean(axis=2)
    height, width = grey.shape
    middle = grey[height // 8 : -height // 8, width // 8 : -width // 8]
    # A side is a dark line on a light one, which would cancel in a mean.
    middle = np.minimum(middle, np.median(middle) - 20)
    # Odd columns are half a hex lower, so rows of sides come every half hex.
    assert 2 * period(middle.mean(axis=1), 2 * HEX_MM) / 4 == pytest.approx(HEX_MM, abs=0.05)
    pitch = HEX_MM * 3**0.5 / 2
    assert period(middle.mean(axis=0), 4 * pitch) / 4 == pytest.approx(pitch, abs=0.05)


def test_a_map_whose_picture_has_small_hexes_prints_them_at_full_size() -> None:
    terrain(f"convert {blank_board(90, 80)} --paper sheet -o map.pdf")
    [(width, height)] = page_sizes("map.pdf")
    assert 0 < width - 90 * HEX_MM * 3**0.5 / 2 < 150
    assert 0 < height - 80 * HEX_MM < 300


@pytest.mark.parametrize("paper", PAPERS)
def test_pages_have_the_size_of_the_paper_and_stay_where_a_printer_reaches(paper: str) -> None:
    terrain(f"hex --seed 3 --paper {paper} -o map.pdf")
    sizes = page_sizes("map.pdf")
    assert len(sizes) == 1 + (6 if paper in ("a4", "letter") else 4)
    assert all(sorted(size) == pytest.approx(PAPERS[paper], abs=0.01) for size in sizes)
    for number in (1, 2, len(sizes)):
        is_inked = page("map.pdf", number, 2).min(axis=2) < 255
        edge = 2 * UNPRINTABLE_MM
        assert is_inked.sum() == is_inked[edge:-edge, edge:-edge].sum() > 0


def test_the_pages_joined_at_their_overlaps_are_the_one_sheet() -> None:
    line = "hex --seed 4 --size 12x11 --set rivers=1 --set roads=1"
    terrain(f"{line} -o pages.pdf")
    terrain(f"{line} --paper sheet -o sheet.pdf")
    assert len(page_sizes("pages.pdf")) == 1 + 4
    a1, b1, a2, b2 = (painted(page("pages.pdf", number, 4)) for number in range(2, 6))
    half = 4 * OVERLAP_MM // 2
    top = np.hstack([a1[:-half, :-half], b1[:-half, half:]])
    bottom = np.hstack([a2[half:, :-half], b2[half:, half:]])
    joined = np.vstack([top, bottom])
    assert joined.shape[1] / 4 == pytest.approx((12 + 1 / 3) * HEX_MM * 3**0.5 / 2, abs=1)
    assert joined.shape[0] / 4 == pytest.approx(11.5 * HEX_MM, abs=1)

    # The map lies somewhere under the heading, a margin from the left.
    sheet = page("sheet.pdf", 1, 4)
    left = (sheet.shape[1] - joined.shape[1]) // 2
    # Pages do not start on whole pixels, so both are blurred by about half a millimetre.
    ours, sheet = blurred(joined)[::7, ::7], blurred(sheet)
    corners = ((y, x) for y in range(100, 220) for x in range(left - 1, left + 3))
    parts = (sheet[y::7, x::7][: ours.shape[0], : ours.shape[1]] for y, x in corners)
    assert min(np.abs(part - ours).mean() for part in parts) < 4


@pytest.mark.parametrize(
    "line",
    [
        "hex --size 6x6 --biome urban",
        "hex --size 6x6 --biome jungle",
        "hex --style heightmap --radius 5",
        "island --regions 300 --resolution 400",
        "relf --size 300x200",
        "relf --view stars --size 300x200",
        "relf --view caverns --size 200x200",
        "noise --size 90x60",
        "voxel --size 48x48x8",
    ],
)
def test_a_page_shows_what_the_png_does(line: str) -> None:
    terrain(f"{line} --seed 5 --paper sheet -o map.pdf -o map.png")
    [(width, _)] = page_sizes("map.pdf")
    with Image.open("map.png") as png:
        drawn = Image.fromarray(page("map.pdf", 1, 3 * png.width / width).astype(np.uint8))
        size = (png.width // 4, png.height // 4)
        on_white = Image.alpha_composite(Image.new("RGBA", png.size, "white"), png.convert("RGBA"))
        ours, theirs = (
            np.asarray(it.convert("RGB").resize(size, Image.Resampling.BOX), dtype=int)
            for it in (on_white, drawn)
        )
    assert np.abs(ours - theirs).mean() < 4


@pytest.mark.parametrize(("size", "is_wide"), [("90x60", True), ("60x90", False)])
def test_another_picture_fills_one_page(size: str, is_wide: bool) -> None:
    terrain(f"noise --seed 5 --size {size} --paper letter -o map.pdf")
    [(width, height)] = page_sizes("map.pdf")
    assert (width > height) == is_wide
    assert max(painted(page("map.pdf", 1, 2)).shape) / 2 == pytest.approx(279.4 - 18, abs=1.5)


@pytest.mark.parametrize("biome", ["temperate", "jungle", "urban"])
def test_the_view_ink_takes_under_a_third_of_the_ink(biome: str) -> None:
    ink = []
    for view in ("map", "ink"):
        terrain(f"hex --seed 2 --size 6x7 --biome {biome} --view {view} -o map.pdf")
        ink.append((255 - page("map.pdf", 2, 4)).sum())
    assert ink[1] < ink[0] / 3


def test_a_battle_map_is_vectors_with_no_font_and_its_recipe_attached() -> None:
    terrain("hex --seed 6 --size 5x5 --paper sheet -o map.pdf -o map.toml")
    assert len(run("pdfimages", "-list", "map.pdf").splitlines()) == 2
    assert len(run("pdffonts", "map.pdf").splitlines()) == 2
    run("pdfdetach", "-save", "1", "-o", "attached.toml", "map.pdf")
    run("qpdf", "--object-streams=generate", "map.pdf", "rewritten.pdf")
    terrain("run rewritten.pdf -o again.toml")
    recipe = Path("map.toml").read_bytes()
    assert Path("attached.toml").read_bytes() == Path("again.toml").read_bytes() == recipe
