<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_two_mass">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="platform">
    <inertial>
      <origin xyz="2.0594749534001e-18 0.006512249008650911 0.08020555847749705" rpy="0 0 0" />
      <mass value="6.000000000000001e-10" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/platform.stl" />
      </geometry>
      <material name="platform">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/platform.stl" />
      </geometry>
    </collision>
  </link>
  <link name="first">
    <inertial>
      <origin xyz="-0.06539686739615268 0.0008062292776712734 -0.06539686739615261" rpy="0 0 0" />
      <mass value="6.000000000000001e-10" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/first.stl" />
      </geometry>
      <material name="first">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/first.stl" />
      </geometry>
    </collision>
  </link>
  <link name="middle">
    <inertial>
      <origin xyz="0 0.01508738178730955 0.06039905070128387" rpy="0 0 0" />
      <mass value="6.000000000000001e-10" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/middle.stl" />
      </geometry>
      <material name="middle">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/middle.stl" />
      </geometry>
    </collision>
  </link>
  <link name="output">
    <inertial>
      <origin xyz="0.03535533905932739 -0.03 0.03535533905932739" rpy="0 0 0" />
      <mass value="0.2" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/output.stl" />
      </geometry>
      <material name="output">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/output.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="0.162634559672906 0 0.162634559672906" rpy="0 0 0" />
      <mass value="0.4" />
      <inertia ixx="1.327358181261624e-12" ixy="0" ixz="0" iyy="1.327358181261624e-12" iyz="0" izz="1.327358181261624e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_two_mass/slider.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="q1" type="continuous" independent="true">
    <parent link="ground" />
    <child link="platform" />
    <origin xyz="0 0 -0.28" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="q2" type="revolute" independent="true">
    <parent link="platform" />
    <child link="first" />
    <origin xyz="0 0.03 0.12" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.6108652381980153" upper="0.6108652381980153" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="first" />
    <child link="middle" />
    <origin xyz="-0.1060660171779821 0 -0.1060660171779821" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="-1" offset="0" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="middle" />
    <child link="output" />
    <origin xyz="0 0 0.16" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="1" offset="0" />
  </joint>
  <joint name="q3" type="prismatic" independent="true">
    <parent link="output" />
    <child link="slider" />
    <origin xyz="0.07071067811865477 -0.03 0.07071067811865477" rpy="0 0 0" />
    <axis xyz="0.7071067811865476 0 0.7071067811865476" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.07999999999999999" upper="0.06" />
  </joint>
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with three drives and two point masses." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.02" pin_diameter="0.005" />
    <point name="entry" body="ground" xyz="0 0 0" />
    <point name="q1" body="ground" xyz="0 0 -0.28" />
    <point name="q2" body="platform" xyz="0 0.03 0.12" />
    <point name="B" body="first" xyz="-0.1060660171779821 0 -0.1060660171779821" />
    <point name="C" body="middle" xyz="0 0 0.16" />
    <point name="m_d" body="output" xyz="0.03535533905932739 -0.03 0.03535533905932739" />
    <point name="q3" body="slider" xyz="0 0 0" />
    <point name="tool" body="slider" xyz="0.162634559672906 0 0.162634559672906" />
    <link name="ground" body="ground">
      <has point="q1" />
    </link>
    <link name="platform" body="platform">
      <has point="q1" />
      <has point="q2" />
    </link>
    <link name="first" body="first">
      <has point="q2" />
      <has point="B" />
    </link>
    <link name="middle" body="middle">
      <has point="B" />
      <has point="C" />
    </link>
    <link name="output" body="output">
      <has point="C" />
      <has point="m_d" />
      <has point="q3" />
    </link>
    <link name="slider" body="slider">
      <has point="q3" />
      <has point="tool" />
    </link>
    <added body="ground" inertia="1.327358181261624e-12" />
    <added body="platform" mass="6.000000000000001e-10" inertia="1.327358181261624e-12" />
    <added body="first" mass="6.000000000000001e-10" inertia="1.327358181261624e-12" />
    <added body="middle" mass="6.000000000000001e-10" inertia="1.327358181261624e-12" />
    <added body="output" inertia="1.327358181261624e-12" />
    <added body="slider" inertia="1.327358181261624e-12" />
    <joint name="q1" at="q1" first="ground">
      <part name="q1" />
    </joint>
    <joint name="q2" at="q2" first="platform" value="0.7853981633974483">
      <part name="q2" />
    </joint>
    <joint name="B" at="B" first="first" value="-0.7853981633974483">
      <part name="B" />
    </joint>
    <joint name="C" at="C" first="middle" value="0.7853981633974483">
      <part name="C" />
    </joint>
    <joint name="q3" at="q3" first="output" value="0.18">
      <part name="q3" />
    </joint>
    <drive joint="q1" />
    <drive joint="q2" />
    <drive joint="q3" />
    <coupling name="lower_belt" type="belt">
      <term joint="q2" factor="1" />
      <term joint="B" factor="1" />
    </coupling>
    <coupling name="upper_belt" type="belt">
      <term joint="B" factor="1" />
      <term joint="C" factor="1" />
    </coupling>
  </linkwork>
</robot>
