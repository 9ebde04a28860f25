"""The live page in real Chromium."""

import io
import re
import subprocess

import numpy as np
from PIL import Image
from scipy.ndimage import binary_erosion

from support.browser import chromium
from support.files import FOUR_BAR, save
from support.live_page import number_box, open_view, slider_row, viewing, wait_for_status

# Markup, and an expression that MDX would run.
NAME = "<img src=x onerror=window.ran=1>{window.ran=1}"
PICTURE = {"x": 0, "y": 0, "width": 420, "height": 330}  # clear of the panel and the messages


def picture(page):
    return np.asarray(Image.open(io.BytesIO(page.screenshot(clip=PICTURE))).convert("RGB"), int)


def changed_picture(page, before):
    for _ in range(100):
        if (np.abs((now := picture(page)) - before).max(axis=2) > 60).mean() > 0.005:
            return now
    raise AssertionError("the picture stays as it was")


def crank_pin(page):
    return complex(*map(float, re.search(r"A is at \((.*), (.*)\) mm", page.inner_text("#status")).groups()))


def test_the_page_follows_the_hand_and_the_file(tmp_path):
    text = FOUR_BAR.replace("sample", f'"{NAME}"').replace("{crank: 40}", "{crank: 40}  # the throw")
    text = text.replace("  rocker:", f'  "{NAME}":')
    path, problems, reached = save(tmp_path, text), [], []
    with chromium() as browser, viewing(path, stderr=subprocess.PIPE) as (process, address):
        page = browser.new_page(viewport={"width": 800, "height": 560})
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.context.on("request", lambda request: reached.append(request.url))
        page.on("websocket", lambda socket: reached.append(socket.url))
        open_view(page, address)
        assert page.get_by_text(NAME, exact=True).count()
        slider_row(page, "Drag").locator("input").first.click()
        page.get_by_role("option", name="A", exact=True).click()
        wait_for_status(page, "A is at (40.0, 0.0) mm")
        seen = changed_picture(page, np.full((330, 420, 3), 255))

        # The thumb is pulled along its track.
        thumb = slider_row(page, "O [deg]").get_by_role("slider").bounding_box()
        page.mouse.move(thumb["x"] + 4, thumb["y"] + 5)
        page.mouse.down()
        page.mouse.move(thumb["x"] + 34, thumb["y"] + 5, steps=2)
        page.mouse.up()
        page.locator("#status", has_not_text="(40.0, 0.0)").wait_for()
        angle = float(number_box(page, "O [deg]").input_value())
        pin = 40 * np.exp(1j * np.radians(angle))
        assert 60 < angle < 180
        wait_for_status(page, f"A is at ({pin.real:.1f}, {pin.imag:.1f}) mm")
        seen = changed_picture(page, seen)
        number_box(page, "O [deg]").fill("90")
        wait_for_status(page, "A is at (0.0, 40.0) mm")
        seen = changed_picture(page, seen)

        path.write_text(text.replace("crank: 40", "crank: 25"))
        wait_for_status(page, "A is at (0.0, 25.0) mm")
        assert number_box(page, "crank").input_value() == "25"
        seen = changed_picture(page, seen)

        path.write_text(text.replace("length: crank", f'length: "{NAME}"'))
        wait_for_status(page, "sample.yaml:12: links.crank.length")
        wait_for_status(page, "last good model")
        number_box(page, "O [deg]").fill("180")
        wait_for_status(page, "A is at (-25.0, 0.0) mm")
        seen = changed_picture(page, seen)

        post = "obstacles: {post: {type: cylinder, at: [100, 30, 0], radius: 60, length: 100}}\n"
        save(tmp_path, text + post, "aside").replace(path)
        wait_for_status(page, "A is at (-40.0, 0.0) mm")
        wait_for_status(page, f"{NAME} and post")
        assert "last good model" not in page.inner_text("#status")
        red, green, _ = changed_picture(page, seen).T
        assert ((red > 150) & (green < 80)).mean() > 0.01

        number_box(page, "crank").fill("35.5")
        wait_for_status(page, "Not in the file: crank = 35.5")
        page.get_by_role("button", name="Write to file").click()
        wait_for_status(page, "Wrote sample.yaml")
        assert path.read_text() == text.replace("crank: 40", "crank: 35.5") + post

        # The ball is the only black thing that is broad.
        dark = (
            np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))[:380, :420].max(axis=2) < 90
        )
        y, x = np.argwhere(binary_erosion(dark, iterations=3)).mean(axis=0)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 20, y - 40, steps=3)
        page.mouse.up()
        page.locator("#status", has_not_text="(-35.5, 0.0)").wait_for()
        assert abs(abs(crank_pin(page)) - 35.5) < 0.1 and crank_pin(page).imag > 0

        assert page.evaluate("window.ran") is None and not page.locator("img[src=x]").count()
    own = (address, address.replace("http", "ws"), "data:", f"blob:{address}")
    assert reached and [url for url in reached if not url.startswith(own)] == []
    assert [text for text in problems if "passive event listener" not in text] == []  # viser's, in any drag
    assert (process.returncode, process.stdout.read(), process.stderr.read()) == (0, "", "")
