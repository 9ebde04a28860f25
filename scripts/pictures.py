"""Remake docs/images/*.png from real pages. Needs Playwright, and Chromium on PATH.

python scripts/pictures.py [NAME ...]
"""

import io
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PIL import Image
from playwright.sync_api import Browser, sync_playwright

import linkwork

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.live_page import number_box, open_view, viewing, wait_for_status
from support.manual import save_files

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
SHARPNESS = 1.5  # device pixels to one of the page's
FOLD = {"motion.q1.to": [-40, 0, 0], "motion.q2.to": [90, 60, 60], "motion.q3.to": [50, 85, 85]}
BALL = {"obstacles": {"ball": {"type": "sphere", "at": [45, 0, 50], "radius": 12}}}

_SMALL = (480, 520)


class Shot(NamedTuple):
    command: Callable[..., linkwork.Result]
    target: str  # a bundled name, or PAGE.md/FILE for a file that a page of the manual writes out
    time: float = 0.0  # where the animation is stopped [s]
    part: str = ".stage"  # what is pictured
    window: tuple[int, int] = (620, 680)


def shots() -> dict[str, Shot]:
    exact = linkwork.kinematics
    return {
        "report": Shot(linkwork.run, "class_v_cycle", 2.4, "", (1000, 1120)),
        "tutorial_arm": Shot(exact, "tutorial.md/arm.yaml", 0.3, window=(620, 560)),
        "tutorial_tuned": Shot(
            linkwork.tune, "tutorial.md/turn.yaml", part="figure:has-text('Size of the error')"
        ),
        "tutorial_stack": Shot(
            linkwork.collide, "tutorial.md/arm.yaml", part="figure:has-text('plane 1')", window=(800, 680)
        ),
        "tutorial_plates": Shot(
            linkwork.parts,
            "tutorial.md/arm.yaml",
            part="figure:has-text('to one scale')",
            window=(800, 680),
        ),
        "dynamics_effort": Shot(
            linkwork.run, "dynamics.md/pumping.yaml", part="figure:has-text('Effort: O')"
        ),
        "dynamics_reactions": Shot(
            linkwork.run, "dynamics.md/pumping.yaml", part="figure:has-text('Joint reactions')"
        ),
        "tuning_margin": Shot(
            linkwork.tune, "tuning.md/servo.yaml", part="figure:has(h3:text-is('Phase margin'))"
        ),
        "collisions_hit": Shot(linkwork.collide, "collisions.md/lever.yaml", 0.16, window=_SMALL),
        "collisions_clear": Shot(linkwork.collide, "collisions.md/bent.yaml", 0.27, window=_SMALL),
        "class_v": Shot(exact, "class_v_cycle", 2.4, window=(760, 760)),
        "hand_over_first": Shot(exact, "class_v_hand_over", 0.0, window=(620, 620)),
        "hand_over_second": Shot(exact, "class_v_hand_over", 3.5, window=(620, 620)),
        "link_drawing": Shot(
            linkwork.parts, "class_v", part="figure:has-text('links/first_arm') svg", window=(900, 800)
        ),
        "assembly_drawing": Shot(
            linkwork.parts, "class_v", part="figure:has-text('drawings/assembly') svg", window=(1400, 1100)
        ),
        "four_bar": Shot(exact, "four_bar", 0.3),
        "slider_crank": Shot(exact, "slider_crank", 0.3, window=(620, 400)),
        "dwell_slider_90": Shot(exact, "dwell_slider_90", 0.7),
        "dwell_slider_140": Shot(exact, "dwell_slider_140", 1.1),
        "dwell_rocker": Shot(exact, "dwell_rocker", 0.7),
        "dwell_feed": Shot(exact, "dwell_feed", 1.1, window=(620, 560)),
        "dwell_timing": Shot(
            linkwork.synthesize, "design_dwell_timing", part="figure:has-text('Timing diagram')"
        ),
        "pendulum": Shot(linkwork.run, "pendulum_swing", 0.45, window=(620, 540)),
        "double_four_bar": Shot(linkwork.run, "double_four_bar_spin", 0.4, window=(620, 540)),
        "bricard": Shot(linkwork.run, "bricard_fall", 0.6),
        "andrews": Shot(linkwork.run, "andrews_squeeze", 0.01),
        "rcm_belt": Shot(exact, "rcm_belt_tour", 0.45, window=(400, 760)),
        "rcm_bevel": Shot(exact, "rcm_bevel_tour", 0.45, window=(400, 760)),
        "rcm_parallelogram": Shot(exact, "rcm_parallelogram_tour", 0.45, window=(400, 760)),
        "rcm_two_mass": Shot(linkwork.run, "rcm_tracking", 1.0, window=(460, 680)),
        "rcm_phase_portrait": Shot(linkwork.run, "rcm_tracking", part="figure:has-text('Phase portrait')"),
        "rcm_belt_folded": Shot(partial(exact, set=FOLD), "rcm_belt_tour", 1.0, window=(400, 760)),
        "rcm_bevel_folded": Shot(partial(exact, set=FOLD), "rcm_bevel_tour", 1.0, window=(400, 760)),
        "tur10": Shot(exact, "tur10_transfer", 1.2),
        "delta_3rrs": Shot(exact, "delta_3rrs_scan", 1.5),
        "pointing": Shot(exact, "delta_3rrs_pointing", part="figure:has-text('Orientation of')"),
        "tilts": Shot(
            partial(linkwork.workspace, point="centre", height="380 mm", samples=1000),
            "delta_3rrs",
            part="figure:has-text('Tilts of')",
        ),
        "tur10_directions": Shot(
            exact, "tur10_transfer", part="figure:has-text('Direction of the velocity')"
        ),
        "tur10_balancer": Shot(exact, "tur10_balanced", part="figure:has-text('springs do for theta1')"),
        "scotch_yoke": Shot(exact, "scotch_yoke", 0.25, window=_SMALL),
        "cam_follower": Shot(exact, "cam_follower", 0.3, window=_SMALL),
        "planetary": Shot(exact, "planetary", 0.6, window=_SMALL),
        "corexy": Shot(exact, "corexy_circle", 0.8, window=_SMALL),
        "screw_lift": Shot(exact, "screw_lift_raise", 0.4, window=_SMALL),
        "screw_lift_motor": Shot(exact, "screw_lift_raise", part="figure:has-text('Effort against speed')"),
        "engine": Shot(partial(linkwork.run, engine="exact"), "engine_piston", 0.015, window=_SMALL),
        "lamp_arm": Shot(partial(linkwork.run, engine="exact"), "lamp_arm", 2.0, window=_SMALL),
        "double_wishbone": Shot(linkwork.run, "double_wishbone_bump", 0.17, window=_SMALL),
        "walker": Shot(linkwork.run, "walker_floor", 1.4, window=(760, 480)),
        "gripper": Shot(linkwork.run, "gripper_lift", 0.9, window=_SMALL),
        "geneva": Shot(linkwork.run, "geneva_index", 0.21, window=_SMALL),
        "hopper": Shot(linkwork.run, "hopper_hop", 0.46, window=_SMALL),
        "stack": Shot(linkwork.collide, "class_v", part="figure:has-text('plane 1')", window=(1000, 680)),
        "workspace": Shot(linkwork.workspace, "rcm_belt", part="figure:has-text('Slice near y')"),
        "workspace_collisions": Shot(
            partial(linkwork.workspace, set=BALL), "rcm_belt", part="figure:has-text('parts collide')"
        ),
    }


def take(browser: Browser, shot: Shot) -> Image.Image:
    width, height = shot.window
    page = browser.new_page(
        viewport={"width": width, "height": height}, device_scale_factor=SHARPNESS, reduced_motion="reduce"
    )
    page.set_default_timeout(120_000)  # without a graphics card, drawing is slow
    with tempfile.TemporaryDirectory() as folder:
        manual_page, _, target = shot.target.rpartition("/")
        if manual_page:
            save_files(IMAGES.parent / manual_page, Path(folder))
        shot.command(Path(folder) / target if manual_page else target, out=folder)
        page.goto((Path(folder) / "report.html").as_uri())
    if shot.part != ".stage" and shot.command is not linkwork.parts:
        page.wait_for_selector("body[data-plots]")
    page.add_style_tag(content=".stage { background: #fff }")  # a gradient would take up the palette
    page.add_style_tag(content="figure > svg { max-height: none }")
    page.evaluate("(time) => document.querySelector('.viewer')?.viewer.show(time)", shot.time)
    picture = (page.locator(shot.part).first if shot.part else page).screenshot()
    page.close()
    return Image.open(io.BytesIO(picture)).convert("RGB")


def take_view(browser: Browser) -> Image.Image:
    """The live page, with a parameter changed and the crank turned."""
    page = browser.new_page(viewport={"width": 900, "height": 520}, device_scale_factor=SHARPNESS)
    with viewing("four_bar") as (_, address):
        open_view(page, address)
        number_box(page, "crank").fill("43")
        wait_for_status(page, "crank = 43")
        number_box(page, "O [deg]").fill("100")
        page.wait_for_timeout(3000)  # viser draws coarsely until the picture has stood for a while
        picture = page.screenshot()
    page.close()
    return Image.open(io.BytesIO(picture)).convert("RGB")


def main() -> None:
    known = shots()
    IMAGES.mkdir(exist_ok=True)
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for name in sys.argv[1:] or [*known, "view"]:
            path = IMAGES / f"{name}.png"
            picture = take_view(browser) if name == "view" else take(browser, known[name])
            picture.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(
                path, optimize=True
            )
            print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
