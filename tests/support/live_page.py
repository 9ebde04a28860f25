"""`linkwork view` in a process of its own, and its page under a browser's hand. The scripts use it too."""

import re
import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def viewing(*arguments, **options):
    """The command's process and its page's address. It is ended as by Ctrl-C."""
    command = [sys.executable, "-m", "linkwork", "view", *map(str, arguments), "--port", "0", "--no-browser"]
    # A job in a shell's background inherits that Ctrl-C is ignored.
    process = subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **options,
    )
    try:
        yield process, re.search(r"http://\S+", process.stdout.readline())[0]
    finally:
        process.send_signal(signal.SIGINT)
        try:
            process.wait(60)
        finally:
            process.kill()


def open_view(page, address):
    page.set_default_timeout(120_000)  # without a graphics card, drawing is slow
    page.goto(address)
    page.wait_for_selector("#status")
    page.add_style_tag(content=".mantine-Notification-root { display: none }")  # which says just that


def slider_row(page, label):
    return page.locator(f"xpath=//label[normalize-space(.)='{label}']/ancestor::div[2]")


def number_box(page, label):
    return slider_row(page, label).get_by_role("textbox")


def wait_for_status(page, text):
    page.locator("#status", has_text=text).wait_for()
