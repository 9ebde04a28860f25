<?xml version="1.0" encoding="UTF-8"?>
<robot name="scotch_yoke">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="2.688825372775521e-15" ixy="0" ixz="0" iyy="2.688825372775521e-15" iyz="0" izz="2.688825372775521e-15" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.02 -6.452229560451635e-19 0.0021" rpy="0 0 0" />
      <mass value="0.001786759936383146" />
      <inertia ixx="3.126064006235973e-08" ixy="1.201996827616111e-24" ixz="0" iyy="3.808038448207185e-07" iyz="0" izz="4.068114106701118e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="yoke">
    <inertial>
      <origin xyz="-0.05584154894257493 -1.567060400241342e-17 0.006999999999999999" rpy="0 0 0" />
      <mass value="0.01233668943359773" />
      <inertia ixx="4.150086230652872e-06" ixy="-3.744550593105347e-21" ixz="0" iyy="1.633630906226e-05" iyz="0" izz="2.045012542597809e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/yoke.stl" />
      </geometry>
      <material name="yoke">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/scotch_yoke/yoke.stl" />
      </geometry>
    </collision>
  </link>
  <link name="pin.1.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.591020930636403e-11" />
      <inertia ixx="2.688825372775521e-15" ixy="0" ixz="0" iyy="2.688825372775521e-15" iyz="0" izz="2.688825372775521e-15" />
    </inertial>
  </link>
  <link name="crank.twin">
    <inertial>
      <origin xyz="-0.02 -6.452229560451635e-19 0.0021" rpy="0 0 0" />
      <mass value="0.001786759936383146" />
      <inertia ixx="3.126064006235973e-08" ixy="1.201996827616111e-24" ixz="0" iyy="3.808038448207185e-07" iyz="0" izz="4.068114106701118e-07" />
    </inertial>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="yoke" />
    <origin xyz="0.13 0 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="pin.1" type="prismatic" independent="false">
    <parent link="yoke" />
    <child link="pin.1.spacer" />
    <origin xyz="-0.09 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.042" upper="0.042" />
  </joint>
  <joint name="pin.2" type="continuous" independent="false">
    <parent link="pin.1.spacer" />
    <child link="crank.twin" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="pin.weld" type="fixed">
    <predecessor link="crank.twin">
      <origin xyz="0 0 0" rpy="0 0 0" />
    </predecessor>
    <successor link="crank">
      <origin xyz="0.04 0 0" rpy="0 0 0" />
    </successor>
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A Scotch yoke, whose stroke is a pure cosine of the crank." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.014" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.04 0 0" />
    <point name="Y" body="yoke" xyz="0 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="yoke" body="yoke" layer="2">
      <has point="Y" />
    </link>
    <added body="ground" inertia="2.688825372775521e-15" height="-0.0028" />
    <added body="crank" height="0.0021" />
    <added body="yoke" height="0.006999999999999999" />
    <spacer body="pin.1.spacer" of="pin" />
    <added body="pin.1.spacer" mass="1.591020930636403e-11" inertia="2.688825372775521e-15" />
    <twin body="crank.twin" of="crank" />
    <added body="crank.twin" height="0.0021" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="pin" at="A" first="yoke" type="slot">
      <part name="pin.1" />
      <part name="pin.2" />
    </joint>
    <joint name="output" at="Y" first="ground" value="0.04">
      <part name="output" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
