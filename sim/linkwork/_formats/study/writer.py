"""A changed copy of a study that runs from another folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from linkwork._formats.mechanism.writer import mechanism_content
from linkwork._formats.parsing.document import Document, plain_data
from linkwork._formats.parsing.yaml_text import path_from, yaml_text
from linkwork._model.mechanism import Mechanism

_FILE_KEYS = ("mechanism", "file", "mesh", "position")


def study_yaml(document: Document, folder: Path | None = None, sections: Mapping[str, Any] = {}) -> str:
    """The text of a study that has been read, for saving in `folder`; with none, paths are in full.

    `sections` replace those of the study, and None removes one.
    """

    def relocated(content: Any, key: str) -> Any:
        if isinstance(content, Mechanism):
            return mechanism_content(content, folder)
        if isinstance(content, dict):
            return {name: relocated(item, name.rpartition(".")[2]) for name, item in content.items()}
        if isinstance(content, list):
            return [relocated(item, key) for item in content]
        if key in _FILE_KEYS and content in document.files:
            return path_from(folder, document.files[content])
        return content

    content = relocated(document.data, "") | plain_data(sections)
    return yaml_text({key: value for key, value in content.items() if value is not None})
