"""From saving a six-bar's file to its new picture in `linkwork view`, beside a command that reports on it.

It needs Playwright, and Chromium on PATH. The time ends at the last change in the browser's own recording of
the picture. Without a graphics card, that includes drawing in software.
"""

import base64
import io
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Page, sync_playwright

import linkwork

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.live_page import open_view, viewing

SIX_BAR, OLD = "dwell_rocker", "OA: 0.28 * OB"
CRANKS = (0.27, 0.26, 0.275, 0.265, 0.255, 0.272, 0.262)  # each is new, so nothing is found ready
WINDOW, PICTURE = {"width": 1000, "height": 700}, (0, 0, 620, 520)  # the second is clear of all text


def record(page: Page) -> list[tuple[float, str]]:
    """A list that gathers each frame that the browser shows, with its time."""
    frames, session = [], page.context.new_cdp_session(page)

    def keep(frame: dict) -> None:
        frames.append((frame["metadata"]["timestamp"], frame["data"]))
        session.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    session.on("Page.screencastFrame", keep)
    session.send("Page.startScreencast", {"format": "jpeg"})
    return frames


def pixels(frame: str) -> np.ndarray:
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(frame))).convert("L").crop(PICTURE), int)


def to_the_picture(page: Page, frames: list[tuple[float, str]], path: Path, text: str) -> float:
    del frames[:-1]
    saved = time.time()
    path.write_text(text, encoding="utf-8")
    page.wait_for_timeout(4000)
    last = pixels(frames[-1][1])
    final = [(np.abs(pixels(data) - last) > 40).mean() < 2e-4 for _, data in frames]
    if final[0]:
        sys.exit("The picture did not change.")
    return frames[final.index(True)][0] - saved


def to_the_report(path: Path) -> float:
    began, command = time.time(), [sys.executable, "-m", "linkwork", "kinematics", path]
    subprocess.run(command, cwd=path.parent, capture_output=True, check=True)
    return time.time() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        path = linkwork.new(SIX_BAR, out=folder).files[0]
        texts = [path.read_text(encoding="utf-8").replace(OLD, f"OA: {crank} * OB") for crank in CRANKS]
        to_the_report(path)  # both sides start with their code compiled
        with viewing(path) as (_, address):
            page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page(viewport=WINDOW)
            open_view(page, address)
            frames = record(page)
            page.wait_for_timeout(4000)
            ours = [to_the_picture(page, frames, path, text) for text in texts]
            page.close()
        theirs = []
        for text in texts:
            path.write_text(text, encoding="utf-8")
            theirs.append(to_the_report(path))
    for name, times in (("view, to the new picture", ours), ("kinematics, to an unopened report", theirs)):
        print(f"{name:34} {statistics.median(times):.2f} s ({min(times):.2f} to {max(times):.2f})")


if __name__ == "__main__":
    main()
