"""Nothing that is not read goes unlisted."""

from xml.dom.minidom import parseString

import pytest

import linkwork
from support.foreign import PIN, four_bar, imported, joint, limit, link, robot, said, warned

SHAPE = '<origin xyz="0 0 0"/><geometry><box size="0.1 0.01 0.01"/></geometry>'
URDF = four_bar(
    PIN,
    '<material name="red"><color rgba="1 0 0 1"/></material>',
    link("flag", more=f'<visual>{SHAPE}<material name="red"/></visual><collision>{SHAPE}</collision>'),
    joint(
        "wave",
        "rocker",
        "flag",
        kind="revolute",
        more=limit(-9, 9) + '<mimic joint="C"/><dynamics damping="1"/>',
    ),
    link("tool", 0) + joint("mount", "flag", "tool", kind="fixed", more="<calibration rising='0'/>"),
    """<transmission name="t"><type>SimpleTransmission</type><joint name="O">
      <hardwareInterface>a</hardwareInterface>
    </joint><actuator name="m"><mechanicalReduction>5</mechanicalReduction></actuator></transmission>
    <ros2_control name="c"><hardware><plugin>a</plugin></hardware><joint name="O">
      <command_interface name="effort"/>
    </joint></ros2_control><gazebo reference="flag"><mu1>1</mu1><sensor name="s"><rate>1</rate></sensor>
      </gazebo>""",
)
SDF = """<sdf version="1.9"><world name="w"><gravity>0 0 -9</gravity><light name="sun"><range>9</range>
      </light>
  <model name="other"><link name="floor"/></model>
  <model name="m"><static>false</static><pose>0 0 1 0 0 0</pose>
    <link name="a"><inertial><mass>1</mass><inertia><ixx>1</ixx></inertia></inertial>
      <visual name="v"><geometry><sphere><radius>0.1</radius></sphere></geometry><material>
      <diffuse>1 0 0 1</diffuse>
      </material></visual><collision name="c"><geometry><box><size>1 1 1</size></box></geometry>
      <surface><contact><collide_bitmask>1</collide_bitmask></contact></surface></collision></link>
    <frame name="f" attached_to="a"><pose relative_to="a">0.1 0 0 0 0 0</pose></frame>
    <include><uri>part.xml</uri><pose>1 0 0 0 0 0</pose></include>
    <joint name="j" type="revolute"><parent>world</parent><child>a</child><axis><xyz>0 1 0</xyz>
      <limit><lower>-1</lower><upper>1</upper></limit><dynamics><damping>1</damping></dynamics></axis></joint>
    <joint name="k" type="ball"><parent>a</parent><child>part::b</child></joint>
    <plugin name="JointController" filename="f"><joint_name>j</joint_name></plugin></model></world></sdf>"""
SDF_PART = """<sdf version="1.9"><model name="part"><pose>0 0 0 0 0 0</pose><link name="b"/></model></sdf>"""
MJCF = """<mujoco model="m"><compiler angle="radian"/><compiler boundmass="0.01"/>
  <option timestep="0.001"><flag gravity="enable"/></option><visual><map zfar="9"/></visual>
  <default><geom size="0.02"/><motor gear="2"/><default class="idle"><joint damping="3"/></default></default>
  <asset><material name="red"/><mesh name="hull" vertex="0 0 0 1 0 0 0 1 0 0 0 1"/>
      <mesh name="spare" file="a"/></asset>
  <worldbody><light/><geom type="plane" size="1 1 1"/><site name="top" pos="0 0 1"/>
    <body name="a"><joint name="j"/><inertial pos="0 0 0" mass="1" diaginertia="1 1 1"/><geom name="g"/>
      <frame pos="1 0 0"><body name="b"><joint name="k"/><geom type="mesh" mesh="hull"/><site name="s"/>
      </body></frame>
    </body><body name="c"><freejoint/><geom name="h"/></body></worldbody>
  <include file="part.xml"/><contact><exclude body1="a" body2="b"/><pair geom1="g" geom2="h"/></contact>
  <tendon><fixed name="t"><joint joint="j" coef="1"/></fixed><spatial stiffness="1"><site site="top"/>
      <site site="s"/>
    </spatial><spatial><site site="top"/><geom geom="g"/><site site="s"/></spatial></tendon>
  <equality><joint joint1="k" joint2="j"/><connect body1="c" body2="b" anchor="0 0 0"/>
      <weld body1="a" active="false"/>
  </equality><sensor><jointpos joint="j"/></sensor><keyframe><key time="0"/></keyframe></mujoco>"""
MJCF_PART = """<mujoco><actuator><motor tendon="t"/><position joint="k" kp="1"/></actuator></mujoco>"""


def marked(text, prefix):
    """With an unknown attribute and an unknown child in every element; and their names."""
    document, names = parseString(text), []
    for k, element in enumerate(document.getElementsByTagName("*")):
        names += [f"{prefix}_attribute_{k}_", f"{prefix}_child_{k}_"]
        element.setAttribute(names[-2], "1")
        element.appendChild(document.createElement(names[-1]))
    return document.toxml(), names


def assert_every_mark_is_listed(folder, text, part="<none/>"):
    (text, names), (part, more) = marked(text, "own"), marked(part, "included")
    (folder / "part.xml").write_text(part)
    listed = " ".join(imported(folder, text, "model.xml", compare=False).figures["dropped"])
    assert len(names) > 50
    assert [name for name in names + more * ("part.xml" in text) if name not in listed] == []


@pytest.mark.parametrize("texts", [(URDF,), (SDF, SDF_PART), (MJCF, MJCF_PART)], ids=["urdf", "sdf", "mjcf"])
def test_an_unknown_attribute_and_child_of_every_element_are_listed(tmp_path, texts):
    (tmp_path / "part.xml").write_text(texts[-1])
    assert not warned(imported(tmp_path, texts[0], "model.xml", compare=False), "not read")
    assert_every_mark_is_listed(tmp_path, *texts)


@pytest.mark.parametrize("format", ["urdf", "sdf", "mjcf"])
def test_so_they_are_in_our_own_files(tmp_path, format):
    (path,) = (
        x for x in linkwork.build("rcm_belt", format=format, out=tmp_path).files if x.stem == "rcm_belt"
    )
    assert_every_mark_is_listed(tmp_path, path.read_text("utf-8"))


def lever(joint="", body="", rest=""):
    inside = f'<joint name="j" {joint}/><geom size="0.1" pos="0.2 0 0"/>'
    return f'<mujoco><worldbody><body name="a" {body}>{inside}</body></worldbody>{rest}</mujoco>'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lever('damping="1 0.5"'), ["<joint> damping of j"]),
        (lever('range="-1 1" margin="0.1"'), ["<joint> margin of j"]),
        (lever(rest='<default><joint novel="1"/></default>'), ["<joint> novel of j"]),
        (lever(rest='<actuator><general joint="j" dyntype="filter"/></actuator>'), ["dyntype"]),
        (lever(rest='<actuator><muscle joint="j"/></actuator>'), ["force laws", "j"]),
        (lever(rest='<actuator><motor joint="j" ctrlrange="0 1"/></actuator>'), ["lopsided", "j"]),
        (lever(rest='<equality><flex flex="f"/></equality>'), ["<flex>"]),
        (lever('type="ball" stiffness="1"'), ["springs in balls", "j"]),
        (lever('type="ball" range="0 30"'), ["limits", "j"]),
        (robot(link("a"), joint("j", "base", "a", more='<origin xyz="1 0 0"/>')), ["<origin> of j"]),
        (robot(link("a"), joint("j", "base", "a", more='<dynamics damping="-1"/>')), ["damping of j"]),
        (robot(link("a"), joint("j", "base", "a", more="0.5")), ["text in <joint> of j"]),
        (robot(link("a"), joint("j", "base", "a", kind="revolute", more=limit(0, 0))), ["0 to 0", "j"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_what_is_only_partly_understood_is_a_warning(tmp_path, text, words):
    result = imported(tmp_path, text, "model.xml", compare=False)
    assert said(result, "dropped", *words) and warned(result, "change the physics", *words)


def test_values_that_do_nothing_and_colours_are_no_remark(tmp_path):
    text = lever('stiffness="0" damping="1 0 0" margin="0"', 'mocap="false"', '<option wind="0 0 0"/>')
    assert not imported(tmp_path, text.replace("<geom", '<geom rgba="1 0 0 1"'), compare=False).figures[
        "dropped"
    ]


def test_what_leaves_the_motion_alone_is_listed_but_is_no_warning(tmp_path):
    result = imported(tmp_path, lever(rest='<sensor><jointpos joint="j"/></sensor>'), compare=False)
    assert said(result, "dropped", "<sensor>", "jointpos") and not result.warnings
