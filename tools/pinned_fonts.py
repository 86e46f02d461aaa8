"""The fonts that pictures are compared in: these files of Debian's packages, whatever else is installed."""

import os
from pathlib import Path
from xml.sax.saxutils import escape

FONT_ROOTS = (Path("/usr/share/fonts"), Path("/usr/share/texmf/fonts/opentype"))


def four_styles(*families: str) -> list[str]:
    return [f"{family}-{style}.ttf" for family in families for style in ("Regular", "Bold", "Italic", "BoldItalic")]


FONTS = {
    "fonts-crosextra-carlito": four_styles("Carlito"),
    "fonts-crosextra-caladea": four_styles("Caladea"),
    "fonts-liberation2": four_styles("LiberationSans", "LiberationSerif", "LiberationMono"),
    "fonts-open-sans": [*four_styles("OpenSans"), "OpenSans-Light.ttf", "OpenSans-Semibold.ttf"],
    "fonts-dejavu-core": [
        f"DejaVu{family}{style}.ttf" for family in ("Sans", "SansMono", "Serif") for style in ("", "-Bold")
    ],
    "fonts-freefont-ttf": ["FreeSans.ttf", "FreeSansBold.ttf", "FreeSerif.ttf", "FreeSerifBold.ttf"],
    "fonts-noto-cjk": [f"Noto{family}CJK-{style}.ttc" for family in ("Sans", "Serif") for style in ("Regular", "Bold")],
    "fonts-lmodern": ["latinmodern-math.otf"],
}


def pinned_environment(folder: Path) -> dict[str, str]:
    """An environment in which fontconfig sees only FONTS. Their links and their cache are kept in `folder`."""
    links = folder.resolve() / "fonts"
    links.mkdir(parents=True, exist_ok=True)
    installed = {path.name: path for root in FONT_ROOTS for path in sorted(root.rglob("*"))}
    for package, names in FONTS.items():
        for name in names:
            if name not in installed:
                raise SystemExit(f"The font {name} is missing: install Debian's {package}.")
            if not (links / name).exists():
                (links / name).unlink(missing_ok=True)
                (links / name).symlink_to(installed[name])

    wanted = {name for names in FONTS.values() for name in names}
    for link in links.iterdir():
        if link.name not in wanted:
            link.unlink()

    configuration = links.with_name("fonts.conf")
    cache = links.with_name("font-cache")
    configuration.write_text(
        f"<fontconfig><dir>{escape(str(links))}</dir><cachedir>{escape(str(cache))}</cachedir></fontconfig>\n"
    )
    return dict(os.environ, FONTCONFIG_FILE=str(configuration))
