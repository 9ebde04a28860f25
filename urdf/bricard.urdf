<?xml version="1.0" encoding="UTF-8"?>
<robot name="bricard">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.5e-10" ixy="0" ixz="0" iyy="1.5e-10" iyz="0" izz="1.5e-10" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bar1">
    <inertial>
      <origin xyz="0.5 0 0" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="0.001666666666666667" ixy="0" ixz="0" iyy="0.08416666666666667" iyz="0" izz="0.08416666666666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/bar1.stl" />
      </geometry>
      <material name="bar1">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/bar1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bar5">
    <inertial>
      <origin xyz="0 -0.5 0" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="0.08416666666666667" ixy="0" ixz="0" iyy="0.001666666666666667" iyz="0" izz="0.08416666666666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/bar5.stl" />
      </geometry>
      <material name="bar5">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/bar5.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bar2">
    <inertial>
      <origin xyz="0 -0.5 0" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="0.08416666666666667" ixy="0" ixz="0" iyy="0.001666666666666667" iyz="0" izz="0.08416666666666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/bar2.stl" />
      </geometry>
      <material name="bar2">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/bar2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bar4">
    <inertial>
      <origin xyz="0.5 0 0" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="0.001666666666666667" ixy="0" ixz="0" iyy="0.08416666666666667" iyz="0" izz="0.08416666666666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/bar4.stl" />
      </geometry>
      <material name="bar4">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/bar4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bar3">
    <inertial>
      <origin xyz="0 0 0.5" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="0.08416666666666667" ixy="0" ixz="0" iyy="0.08416666666666667" iyz="0" izz="0.001666666666666667" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/bricard/bar3.stl" />
      </geometry>
      <material name="bar3">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/bricard/bar3.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="P0" type="continuous" independent="false">
    <parent link="ground" />
    <child link="bar1" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="P5" type="continuous" independent="false">
    <parent link="ground" />
    <child link="bar5" />
    <origin xyz="0 0 1" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="P1" type="continuous" independent="false">
    <parent link="bar1" />
    <child link="bar2" />
    <origin xyz="1 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="P4" type="continuous" independent="false">
    <parent link="bar5" />
    <child link="bar4" />
    <origin xyz="0 -1 0" rpy="0 0 0" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="P2" type="continuous" independent="false">
    <parent link="bar2" />
    <child link="bar3" />
    <origin xyz="0 -1 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="P3" type="revolute">
    <predecessor link="bar3">
      <origin xyz="0 0 1" rpy="0 0 0" />
    </predecessor>
    <successor link="bar4">
      <origin xyz="1 0 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 1 0" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="Bricard's rectangular linkage, an overconstrained loop of six pins" stack="true">
    <units length="m" metres="1" angle="rad" radians="1" />
    <point name="P0" body="ground" xyz="0 0 0" />
    <point name="P1" body="bar1" xyz="1 0 0" />
    <point name="P2" body="bar2" xyz="0 -1 0" />
    <point name="P3" body="bar3" xyz="0 0 1" />
    <point name="P4" body="bar4" xyz="0 0 0" />
    <point name="P5" body="ground" xyz="0 0 1" />
    <link name="ground" body="ground">
      <has point="P0" />
      <has point="P5" />
    </link>
    <link name="bar1" body="bar1">
      <has point="P0" />
      <has point="P1" />
    </link>
    <link name="bar2" body="bar2">
      <has point="P1" />
      <has point="P2" />
    </link>
    <link name="bar3" body="bar3">
      <has point="P2" />
      <has point="P3" />
    </link>
    <link name="bar4" body="bar4">
      <has point="P3" />
      <has point="P4" />
    </link>
    <link name="bar5" body="bar5">
      <has point="P4" />
      <has point="P5" />
    </link>
    <added body="ground" inertia="1.5e-10" />
    <joint name="P0" at="P0" first="ground">
      <part name="P0" />
    </joint>
    <joint name="P1" at="P1" first="bar1">
      <part name="P1" />
    </joint>
    <joint name="P2" at="P2" first="bar2">
      <part name="P2" />
    </joint>
    <joint name="P3" at="P3" first="bar3">
      <part name="P3" />
    </joint>
    <joint name="P4" at="P4" first="bar4">
      <part name="P4" />
    </joint>
    <joint name="P5" at="P5" first="ground">
      <part name="P5" />
    </joint>
  </linkwork>
</robot>
