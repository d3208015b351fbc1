"""Pictures, read by Pillow."""

import numpy as np
import pytest
from PIL import Image

from command import terrain


@pytest.mark.parametrize("line", ["hex --size 6x6", "island --regions 300", "noise --size 90x60"])
@pytest.mark.parametrize("width", [500, 1500])
def test_a_jpeg_shows_what_the_png_does_at_the_given_width(line: str, width: int) -> None:
    terrain(f"{line} --seed 5 --width {width} -o map.png -o map.jpeg")
    with Image.open("map.png") as png, Image.open("map.jpeg") as jpeg:
        assert (jpeg.format, jpeg.width, jpeg.size) == ("JPEG", width, png.size)
        assert np.abs(np.asarray(png.convert("RGB"), dtype=int) - np.asarray(jpeg)).mean() < 5


def test_a_jpeg_that_an_editor_saved_claims_no_recipe() -> None:
    terrain("noise --seed 5 --size 40x30 -o map.jpg")
    terrain("run map.jpg -o again.toml")
    with Image.open("map.jpg") as image:
        image.rotate(180).save("turned.jpg")
    with pytest.raises(AssertionError, match="no recipe"):
        terrain("run turned.jpg -o again.toml")
