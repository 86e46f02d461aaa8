"""The bitmap that cases show. No flip, turn or crop of it looks like another."""

import io

from PIL import Image, ImageDraw


def sample_image():
    image = Image.new("RGB", (48, 32), "#f4d03f")
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, 23, 15), "#c0392b")
    pen.rectangle((24, 0, 47, 15), "#27ae60")
    pen.rectangle((0, 16, 23, 31), "#2e6fba")
    pen.polygon([(16, 8), (36, 16), (16, 24)], "white")
    return image


def sample_file(name):
    """The sample in the format of the name's extension, such as `sample.gif`."""
    file = io.BytesIO()
    file.name = name
    sample_image().save(file)
    return file.getvalue()
