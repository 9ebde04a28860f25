<?xml version="1.0" encoding="UTF-8"?>
<robot name="sprung_slider">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="7.842499359628458e-13" ixy="0" ixz="0" iyy="7.842499359628458e-13" iyz="0" izz="7.842499359628458e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="meshes/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="meshes/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.015 -5.000154061012274e-19 0.002" rpy="0 0 0" />
      <mass value="0.15" />
      <inertia ixx="1.978055988041859e-06" ixy="-1.400921043903116e-21" ixz="0" iyy="1.908508894872191e-05" iyz="0" izz="2.066314493676378e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="meshes/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="meshes/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="flywheel">
    <inertial>
      <origin xyz="0 0 0.002" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="1.000000002e-05" ixy="0" ixz="0" iyy="1.000000002e-05" iyz="0" izz="2.000000002e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="meshes/flywheel.stl" />
      </geometry>
      <material name="flywheel">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="meshes/flywheel.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="0 1.062280972086562e-19 0.002" rpy="0 0 0" />
      <mass value="0.3" />
      <inertia ixx="4.355373349940049e-06" ixy="-1.554672227515428e-21" ixz="0" iyy="2.40121953712157e-05" iyz="0" izz="2.756756872115575e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="meshes/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="meshes/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod">
    <inertial>
      <origin xyz="0.06000000000000004 0.01000000000000001 0.007" rpy="0 0 0" />
      <mass value="0.2" />
      <inertia ixx="0.0001500000003000002" ixy="-8.326672684688679e-21" ixz="0" iyy="0.0001500000003000002" iyz="0" izz="0.0003000000003" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="meshes/rod.stl" />
      </geometry>
      <material name="rod">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="meshes/rod.stl" />
      </geometry>
    </collision>
  </link>
  <link name="O.rotor">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="7.499999999999999e-10" />
      <inertia ixx="1e-06" ixy="0" ixz="0" iyy="1e-06" iyz="0" izz="1e-06" />
    </inertial>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="2" velocity="1000000000" />
    <dynamics damping="0.002" friction="0" />
  </joint>
  <joint name="G" type="continuous" independent="false">
    <parent link="ground" />
    <child link="flywheel" />
    <origin xyz="-0.06 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O" multiplier="-2" offset="0" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="slider" />
    <origin xyz="0.1161895003862225 0 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.04" upper="0.06" />
    <dynamics damping="0.5" friction="0" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="rod" />
    <origin xyz="0.03 -3.996705367778651e-19 0" rpy="0 0 -1.823476581936975" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="O.rotor" type="continuous" independent="false">
    <parent link="ground" />
    <child link="O.rotor" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O" multiplier="5" offset="0" />
  </joint>
  <loop name="S" type="revolute">
    <predecessor link="rod">
      <origin xyz="0.1200000000000001 -6.938893903907228e-18 0" rpy="0 0 -2.77555756156289e-17" />
    </predecessor>
    <successor link="slider">
      <origin xyz="0 0 0" rpy="0 0 -0.2526802551420785" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A slider-crank with a geared flywheel, a spring, dampers and a post">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.012" thickness="0.004" pin_diameter="0.004" gap="0.001" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.03 -3.996705367778656e-19 0" />
    <point name="S" body="rod" xyz="0.1200000000000001 -6.938893903907228e-18 0" />
    <point name="W" body="ground" xyz="0.26 0 0" />
    <point name="G" body="ground" xyz="-0.06 0 0" />
    <point name="H" body="flywheel" xyz="0 0.015 0" />
    <point name="P" body="rod" xyz="0.05000000000000004 0.03000000000000003 0" />
    <link name="ground" body="ground">
      <has point="O" />
      <has point="W" />
      <has point="G" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="rod" body="rod" layer="2">
      <has point="A" />
      <has point="S" />
      <has point="P" />
    </link>
    <link name="slider" body="slider" layer="1">
      <has point="S" />
    </link>
    <link name="flywheel" body="flywheel" layer="1">
      <has point="G" />
      <has point="H" />
    </link>
    <added body="ground" inertia="7.842499359628458e-13" height="-0.003" />
    <added body="crank" height="0.002" />
    <added body="flywheel" inertia="2e-14" height="0.002" />
    <added body="slider" height="0.002" />
    <added body="rod" inertia="3e-13" height="0.007" />
    <rotor body="O.rotor" of="O" />
    <added body="O.rotor" mass="7.499999999999999e-10" />
    <joint name="O" at="O" first="ground" value="1.570796326794897">
      <part name="O" />
    </joint>
    <joint name="A" at="A" first="crank">
      <part name="A" />
    </joint>
    <joint name="S" at="S" first="rod">
      <part name="S" />
    </joint>
    <joint name="G" at="G" first="ground">
      <part name="G" />
    </joint>
    <joint name="output" at="S" first="ground">
      <part name="output" />
    </joint>
    <drive joint="O" rotor_inertia="1e-06" gear_ratio="5" />
    <coupling name="mesh" type="gear" leader="O" follower="G" />
    <spring name="return" first="S" second="W" stiffness="80" damping="0.4" rest_length="0.15" />
  </linkwork>
</robot>
