"""A mechanism's `stack` and `ignore`."""

import pytest
import yaml

import linkwork
from linkwork._formats.mechanism.writer import mechanism_yaml
from support.files import FOUR_BAR, refused


def four_bar(**keys):
    return yaml.safe_load(FOUR_BAR) | keys


def hits(**keys):
    result = linkwork.collide(four_bar(**keys))
    return {frozenset((hit.a, hit.b)) for hit in result.collisions}, result


def test_links_that_are_not_stacked_meet_in_the_drawings_plane():
    assert not hits()[0]
    found, result = hits(stack=False)
    assert not result.layers and frozenset(("crank", "coupler")) in found


@pytest.mark.parametrize("entry", [["coupler", "crank"], "crank"])
def test_ignored_links_may_overlap_and_the_user_is_told(entry):
    found, result = hits(stack=False, ignore=[entry])
    assert frozenset(("crank", "coupler")) not in found
    assert any("Not checked" in note and "crank" in note for note in result.notes)


def test_both_keys_are_written_back():
    keys = {"stack": False, "ignore": [["crank", "rocker"], "coupler"]}
    written = yaml.safe_load(mechanism_yaml(linkwork.load(four_bar(**keys))))
    assert {key: written[key] for key in keys} == keys


def test_a_misspelt_link_is_refused():
    with refused("ignore", "Did you mean 'crank'"):
        linkwork.load(four_bar(ignore=[["crnak", "rocker"]]))
