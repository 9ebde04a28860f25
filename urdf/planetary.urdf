<?xml version="1.0" encoding="UTF-8"?>
<robot name="planetary">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.575000000000001e-14" ixy="0" ixz="0" iyy="1.575000000000001e-14" iyz="0" izz="1.575000000000001e-14" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/planetary/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/planetary/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="sun">
    <inertial>
      <origin xyz="0 0 0.0018" rpy="0 0 0" />
      <mass value="0.2" />
      <inertia ixx="8.000000016e-05" ixy="0" ixz="0" iyy="8.000000016e-05" iyz="0" izz="0.00016000000016" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/planetary/sun.stl" />
      </geometry>
      <material name="sun">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/planetary/sun.stl" />
      </geometry>
    </collision>
  </link>
  <link name="carrier">
    <inertial>
      <origin xyz="0.03 -1.123925698646374e-19 0.006" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="1.293980644808833e-06" ixy="-1.236948558976084e-21" ixz="0" iyy="3.919511896217059e-05" iyz="0" izz="4.027309960697942e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/planetary/carrier.stl" />
      </geometry>
      <material name="carrier">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/planetary/carrier.stl" />
      </geometry>
    </collision>
  </link>
  <link name="planet">
    <inertial>
      <origin xyz="0 0 0.0018" rpy="0 0 0" />
      <mass value="0.05" />
      <inertia ixx="5.00000001e-06" ixy="0" ixz="0" iyy="5.00000001e-06" iyz="0" izz="1.000000001e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/planetary/planet.stl" />
      </geometry>
      <material name="planet">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/planetary/planet.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O.sun" type="continuous" independent="true">
    <parent link="ground" />
    <child link="sun" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="O.carrier" type="continuous" independent="false">
    <parent link="ground" />
    <child link="carrier" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O.sun" multiplier="0.3333333333333334" offset="0" />
  </joint>
  <joint name="P" type="continuous" independent="false">
    <parent link="carrier" />
    <child link="planet" />
    <origin xyz="0.06 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O.sun" multiplier="-1.333333333333333" offset="0" />
  </joint>
  <linkwork format="1" gravity="0 -9.81 0" description="A planetary gear with a fixed ring. Its carrier turns at a third of the sun's speed." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.012" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="S" body="sun" xyz="0 0.03 0" />
    <point name="P" body="carrier" xyz="0.06 0 0" />
    <point name="T" body="planet" xyz="0 0.014 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="carrier" body="carrier" layer="2">
      <has point="O" />
      <has point="P" />
    </link>
    <link name="planet" body="planet" layer="1">
      <has point="P" />
      <has point="T" />
    </link>
    <link name="sun" body="sun" layer="1">
      <has point="O" />
      <has point="S" />
    </link>
    <added body="ground" inertia="1.575000000000001e-14" height="-0.0024" />
    <added body="sun" inertia="1.6e-13" height="0.0018" />
    <added body="carrier" height="0.006" />
    <added body="planet" inertia="1e-14" height="0.0018" />
    <joint name="O.carrier" at="O" first="ground">
      <part name="O.carrier" />
    </joint>
    <joint name="O.sun" at="O" first="ground">
      <part name="O.sun" />
    </joint>
    <joint name="P" at="P" first="carrier">
      <part name="P" />
    </joint>
    <drive joint="O.sun" />
    <coupling name="inner" type="gear" entry="{&quot;type&quot;: &quot;gear&quot;, &quot;links&quot;: [&quot;sun&quot;, &quot;planet&quot;], &quot;carrier&quot;: &quot;carrier&quot;, &quot;teeth&quot;: [40.0, 20.0], &quot;pressure_angle&quot;: 20.0}">
      <term joint="O.sun" factor="2" />
      <term joint="O.carrier" factor="-2" />
      <term joint="P" factor="1" />
    </coupling>
    <coupling name="outer" type="gear" entry="{&quot;type&quot;: &quot;gear&quot;, &quot;links&quot;: [&quot;ground&quot;, &quot;planet&quot;], &quot;carrier&quot;: &quot;carrier&quot;, &quot;teeth&quot;: [80.0, 20.0], &quot;internal&quot;: true, &quot;pressure_angle&quot;: 20.0}">
      <term joint="O.carrier" factor="4" />
      <term joint="P" factor="1" />
    </coupling>
  </linkwork>
</robot>
