<?xml version="1.0" encoding="UTF-8"?>
<robot name="double_wishbone">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.77325e-10" ixy="0" ixz="0" iyy="1.77325e-10" iyz="0" izz="1.77325e-10" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_wishbone/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_wishbone/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower">
    <inertial>
      <origin xyz="0.2 -0.01 0.034" rpy="0 0 0" />
      <mass value="4" />
      <inertia ixx="0.000727573530252483" ixy="0.003014157469355294" ixz="0" iyy="0.06086005606643393" iyz="0" izz="0.06149162959668641" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_wishbone/lower.stl" />
      </geometry>
      <material name="lower">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_wishbone/lower.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper">
    <inertial>
      <origin xyz="0.14 0.007500000000000007 0.006" rpy="0 0 0" />
      <mass value="2" />
      <inertia ixx="0.000332391708760444" ixy="-0.0008308771310189947" ixz="0" iyy="0.01579767164687819" iyz="0" izz="0.01608206335563863" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_wishbone/upper.stl" />
      </geometry>
      <material name="upper">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_wishbone/upper.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upright">
    <inertial>
      <origin xyz="0.07000000000000001 0.14 0.02" rpy="0 0 0" />
      <mass value="35" />
      <inertia ixx="0.2190743511762366" ixy="0.02311616923757129" ixz="0" iyy="0.03368453389898991" iyz="0" izz="0.2519188850752265" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/double_wishbone/upright.stl" />
      </geometry>
      <material name="upright">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/double_wishbone/upright.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="L" type="continuous" independent="false">
    <parent link="ground" />
    <child link="lower" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="U" type="continuous" independent="false">
    <parent link="ground" />
    <child link="upper" />
    <origin xyz="0.09 0.26 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="lower" />
    <child link="upright" />
    <origin xyz="0.4 -0.02 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="B" type="revolute">
    <predecessor link="upper">
      <origin xyz="0.28 0.01500000000000001 0" rpy="0 0 0" />
    </predecessor>
    <successor link="upright">
      <origin xyz="-0.03000000000000003 0.295 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A car's corner with unequal wishbones and a coil-over, seen from the front. The body is fixed." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.04" />
    <point name="L" body="ground" xyz="0 0 0" />
    <point name="U" body="ground" xyz="0.09 0.26 0" />
    <point name="T" body="ground" xyz="0.17 0.44 0" />
    <point name="S" body="lower" xyz="0.28 -0.014 0" />
    <point name="A" body="lower" xyz="0.4 -0.02 0" />
    <point name="B" body="upper" xyz="0.28 0.01500000000000001 0" />
    <point name="hub" body="upright" xyz="0.07000000000000001 0.14 0" />
    <link name="ground" body="ground">
      <has point="L" />
      <has point="U" />
      <has point="T" />
    </link>
    <link name="lower" body="lower" layer="3">
      <has point="L" />
      <has point="S" />
      <has point="A" />
    </link>
    <link name="upper" body="upper" layer="1">
      <has point="U" />
      <has point="B" />
    </link>
    <link name="upright" body="upright" layer="2">
      <has point="A" />
      <has point="B" />
      <has point="hub" />
    </link>
    <added body="ground" inertia="1.77325e-10" height="-0.008" />
    <added body="lower" height="0.034" />
    <added body="upper" height="0.006" />
    <added body="upright" height="0.02" />
    <joint name="L" at="L" first="ground">
      <part name="L" />
    </joint>
    <joint name="U" at="U" first="ground">
      <part name="U" />
    </joint>
    <joint name="A" at="A" first="lower">
      <part name="A" />
    </joint>
    <joint name="B" at="B" first="upper">
      <part name="B" />
    </joint>
    <spring name="coil" first="T" second="S" stiffness="60000" damping="4000" rest_length="0.545" />
    <spring name="stop" first="T" second="S" stiffness="400000" damping="0" rest_length="0.425" acts="compression" />
  </linkwork>
</robot>
