<?xml version="1.0" encoding="UTF-8"?>
<robot name="pendulum">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1e-11" ixy="0" ixz="0" iyy="1e-11" iyz="0" izz="1e-11" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/pendulum/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/pendulum/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod">
    <inertial>
      <origin xyz="-1 0 0.018" rpy="0 0 0" />
      <mass value="1" />
      <inertia ixx="1e-11" ixy="0" ixz="0" iyy="1e-11" iyz="0" izz="1e-11" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/pendulum/rod.stl" />
      </geometry>
      <material name="rod">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/pendulum/rod.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="false">
    <parent link="ground" />
    <child link="rod" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <linkwork format="1" gravity="0 -9.81 0" description="A 1 kg point mass on a massless 1 m rod, level at the start" stack="true">
    <units length="m" metres="1" angle="rad" radians="1" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="P" body="rod" xyz="-1 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="rod" body="rod" layer="1">
      <has point="O" />
      <has point="P" />
    </link>
    <added body="ground" inertia="1e-11" height="-0.024" />
    <added body="rod" inertia="1e-11" height="0.018" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
  </linkwork>
</robot>
