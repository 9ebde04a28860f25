<?xml version="1.0" encoding="UTF-8"?>
<robot name="lamp_arm">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.662e-12" ixy="0" ixz="0" iyy="1.662e-12" iyz="0" izz="1.662e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/lamp_arm/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/lamp_arm/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower">
    <inertial>
      <origin xyz="0.07499999999999993 0.1299999999999998 0.003" rpy="0 0 0" />
      <mass value="0.15" />
      <inertia ixx="0.0009235454477328503" ixy="-0.0005296857225282759" ixz="0" iyy="0.0003110119330841483" iyz="0" izz="0.001233657380816999" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/lamp_arm/lower.stl" />
      </geometry>
      <material name="lower">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/lamp_arm/lower.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper">
    <inertial>
      <origin xyz="0.21 0.057 0.01" rpy="0 0 0" />
      <mass value="0.45" />
      <inertia ixx="0.0002194078287498171" ixy="-0.0007547848668702178" ixz="0" iyy="0.002819685697120939" iyz="0" izz="0.003036393525870756" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/lamp_arm/upper.stl" />
      </geometry>
      <material name="upper">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/lamp_arm/upper.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="false">
    <parent link="ground" />
    <child link="lower" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <dynamics damping="0.05" friction="0" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="lower" />
    <child link="upper" />
    <origin xyz="0.15 0.26 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <dynamics damping="0.02" friction="0" />
  </joint>
  <linkwork format="1" gravity="0 -9.81 0" description="A lamp arm, held up by a spring with no length at rest and by a torsion spring at its elbow." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.02" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="H" body="ground" xyz="0 0.06 0" />
    <point name="S" body="lower" xyz="0.06 0.104 0" />
    <point name="E" body="lower" xyz="0.15 0.26 0" />
    <point name="lamp" body="upper" xyz="0.26 0.07000000000000001 0" />
    <link name="ground" body="ground">
      <has point="O" />
      <has point="H" />
    </link>
    <link name="lower" body="lower" layer="1">
      <has point="O" />
      <has point="S" />
      <has point="E" />
    </link>
    <link name="upper" body="upper" layer="2">
      <has point="E" />
      <has point="lamp" />
    </link>
    <added body="ground" inertia="1.662e-12" height="-0.004" />
    <added body="lower" height="0.003" />
    <added body="upper" height="0.01" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="E" at="E" first="lower" stiffness="1.5" rest="0.6108652381980153">
      <part name="E" />
    </joint>
    <spring name="main" first="H" second="S" stiffness="420" damping="0" rest_length="0" />
  </linkwork>
</robot>
