"""The one place where a user's file becomes text, however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from linkwork._model.errors import InputError, Location

_MARKS = (  # UTF-32 first: its little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad]|\x1a\\s*\\Z")
_LINE_ENDS = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def read_text(path: Path, most_bytes: int) -> tuple[str, list[str]]:
    """A file's text with plain spaces and line ends, and notes on what was assumed."""
    return text_from(read_bytes(path, most_bytes), path)


def text_from(content: bytes, path: Path) -> tuple[str, list[str]]:
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        problem = f"this is not a text file, or it is damaged at byte {error.start}"
        raise InputError(problem, "Save it as UTF-8 text.", Location(str(path))) from None
    text = _LINE_ENDS.sub("\n", _INVISIBLE.sub("", _SPACES.sub(" ", text)))
    if control := _CONTROL.search(text):
        location = Location(str(path), text.count("\n", 0, control.start()) + 1)
        problem = f"this is not a text file: it holds the control character U+{ord(control[0]):04X}"
        raise InputError(problem, "Save it as UTF-8 text.", location)
    notes = []
    if encoding.startswith("windows"):
        notes.append(f"{path.name} is not UTF-8 and was read as {encoding.title()}; save it as UTF-8.")
    return unicodedata.normalize("NFC", text), notes


def exact_codec(content: bytes) -> str:
    """The codec that turns `content` into text and back unchanged, its byte-order mark included."""
    encoding = _encoding(content)
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-{'le' if content.startswith(codecs.BOM_UTF16_LE) else 'be'}"
    return encoding.removesuffix("-sig")


def is_file(path: Path) -> bool:
    """False also for a path that the system cannot even look up, such as one that is too long."""
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def read_bytes(path: Path, most_bytes: int) -> bytes:
    location = Location(str(path))
    if not is_file(path):  # a device or a pipe might never end
        raise InputError("there is no such file", "Check the path.", location)
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", "Check its permissions.", location) from None
    if len(content) > most_bytes:
        raise InputError(f"the file is larger than the limit of {most_bytes / 1e6:g} MB", "", location)
    return content


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) > len(content) / 8:  # digits, spaces and Latin letters each have a zero byte
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _declared(content) or _code_page(content)
    return "utf-8"


def _declared(content: bytes) -> str:
    """The code page that an XML file names, if it is one and fits."""
    found = re.match(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]{1,30})""", content)
    try:
        name = codecs.lookup(found[1].decode()).name if found else "utf-8"
        return name if not name.startswith("utf") and content.decode(name).lstrip()[:5] == "<?xml" else ""
    except (LookupError, ValueError):
        return ""


def _code_page(content: bytes) -> str:
    """Cyrillic words are high bytes throughout; accented letters stand among ASCII ones."""
    words = re.findall(rb"[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\xff]+", content)
    cyrillic = sum(len(word) for word in words if min(word) >= 0xC0)
    accented = sum(min(word) < 0xC0 <= max(word) for word in words)
    return "windows-1251" if cyrillic > accented else "windows-1252"
