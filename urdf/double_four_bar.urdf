<?xml version="1.0" encoding="UTF-8"?>
<robot name="double_four_bar">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="2.500000000000001e-10" ixy="0" ixz="0" iyy="2.500000000000001e-10" iyz="0" izz="2.500000000000001e-10" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank0">
    <inertial>
      <origin xyz="0.5 5.551115123125783e-17 0.06" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="8.333333333333333e-11" ixy="0" ixz="0" iyy="0.08333333341666667" iyz="0" izz="0.08333333341666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank0.stl" />
      </geometry>
      <material name="crank0">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank0.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank1">
    <inertial>
      <origin xyz="0.5 0 0.018" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="8.333333333333333e-11" ixy="0" ixz="0" iyy="0.08333333341666667" iyz="0" izz="0.08333333341666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank1.stl" />
      </geometry>
      <material name="crank1">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank2">
    <inertial>
      <origin xyz="0.5 0 0.06" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="8.333333333333333e-11" ixy="0" ixz="0" iyy="0.08333333341666667" iyz="0" izz="0.08333333341666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank2.stl" />
      </geometry>
      <material name="crank2">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/crank2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler0">
    <inertial>
      <origin xyz="0.4999999999999999 0 0.144" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="8.333333333333333e-11" ixy="0" ixz="0" iyy="0.08333333341666667" iyz="0" izz="0.08333333341666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/coupler0.stl" />
      </geometry>
      <material name="coupler0">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/coupler0.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler1">
    <inertial>
      <origin xyz="0.5 0 0.102" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="8.333333333333333e-11" ixy="0" ixz="0" iyy="0.08333333341666667" iyz="0" izz="0.08333333341666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_four_bar/coupler1.stl" />
      </geometry>
      <material name="coupler1">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_four_bar/coupler1.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="A0" type="continuous" independent="false">
    <parent link="ground" />
    <child link="crank0" />
    <origin xyz="0 0 0" rpy="0 0 1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A1" type="continuous" independent="false">
    <parent link="ground" />
    <child link="crank1" />
    <origin xyz="1 0 0" rpy="0 0 1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A2" type="continuous" independent="false">
    <parent link="ground" />
    <child link="crank2" />
    <origin xyz="2 0 0" rpy="0 0 1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B0" type="continuous" independent="false">
    <parent link="crank0" />
    <child link="coupler0" />
    <origin xyz="1 5.551115123125783e-17 0" rpy="0 0 -1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B1.coupler1" type="continuous" independent="false">
    <parent link="crank1" />
    <child link="coupler1" />
    <origin xyz="0.9999999999999999 1.110223024625157e-16 0" rpy="0 0 -1.570796326794897" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="B1.coupler0" type="revolute">
    <predecessor link="crank1">
      <origin xyz="0.9999999999999999 1.110223024625157e-16 0" rpy="0 0 0" />
    </predecessor>
    <successor link="coupler0">
      <origin xyz="1 0 0" rpy="0 0 1.570796326794897" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="B2" type="revolute">
    <predecessor link="crank2">
      <origin xyz="1 0 0" rpy="0 0 0" />
    </predecessor>
    <successor link="coupler1">
      <origin xyz="1 0 0" rpy="0 0 1.570796326794897" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="Two parallelograms of slender 1 m, 1 kg bars that share a crank" stack="true">
    <units length="m" metres="1" angle="rad" radians="1" />
    <point name="A0" body="ground" xyz="0 0 0" />
    <point name="A1" body="ground" xyz="1 0 0" />
    <point name="A2" body="ground" xyz="2 0 0" />
    <point name="B0" body="crank0" xyz="1 5.551115123125783e-17 0" />
    <point name="B1" body="crank1" xyz="0.9999999999999999 1.110223024625157e-16 0" />
    <point name="B2" body="crank2" xyz="1 0 0" />
    <link name="ground" body="ground">
      <has point="A0" />
      <has point="A1" />
      <has point="A2" />
    </link>
    <link name="crank0" body="crank0" layer="2">
      <has point="A0" />
      <has point="B0" />
    </link>
    <link name="crank1" body="crank1" layer="1">
      <has point="A1" />
      <has point="B1" />
    </link>
    <link name="crank2" body="crank2" layer="2">
      <has point="A2" />
      <has point="B2" />
    </link>
    <link name="coupler0" body="coupler0" layer="4">
      <has point="B0" />
      <has point="B1" />
    </link>
    <link name="coupler1" body="coupler1" layer="3">
      <has point="B1" />
      <has point="B2" />
    </link>
    <added body="ground" inertia="2.500000000000001e-10" height="-0.024" />
    <added body="crank0" inertia="8.333333333333333e-11" height="0.06" />
    <added body="crank1" inertia="8.333333333333333e-11" height="0.018" />
    <added body="crank2" inertia="8.333333333333333e-11" height="0.06" />
    <added body="coupler0" inertia="8.333333333333333e-11" height="0.144" />
    <added body="coupler1" inertia="8.333333333333333e-11" height="0.102" />
    <joint name="A0" at="A0" first="ground">
      <part name="A0" />
    </joint>
    <joint name="A1" at="A1" first="ground">
      <part name="A1" />
    </joint>
    <joint name="A2" at="A2" first="ground">
      <part name="A2" />
    </joint>
    <joint name="B0" at="B0" first="crank0">
      <part name="B0" />
    </joint>
    <joint name="B1.coupler0" at="B1" first="crank1">
      <part name="B1.coupler0" />
    </joint>
    <joint name="B1.coupler1" at="B1" first="crank1">
      <part name="B1.coupler1" />
    </joint>
    <joint name="B2" at="B2" first="crank2">
      <part name="B2" />
    </joint>
  </linkwork>
</robot>
