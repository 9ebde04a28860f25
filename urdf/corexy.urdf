<?xml version="1.0" encoding="UTF-8"?>
<robot name="corexy">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="4.548756e-13" ixy="0" ixz="0" iyy="4.548756e-13" iyz="0" izz="4.548756e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/corexy/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/corexy/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left">
    <inertial>
      <origin xyz="0 0 0.0021" rpy="0 0 0" />
      <mass value="0.02" />
      <inertia ixx="4.000000008e-06" ixy="0" ixz="0" iyy="4.000000008e-06" iyz="0" izz="8.000000007999999e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/corexy/left.stl" />
      </geometry>
      <material name="left">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/corexy/left.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right">
    <inertial>
      <origin xyz="0 0 0.0021" rpy="0 0 0" />
      <mass value="0.02" />
      <inertia ixx="4.000000008e-06" ixy="0" ixz="0" iyy="4.000000008e-06" iyz="0" izz="8.000000007999999e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/corexy/right.stl" />
      </geometry>
      <material name="right">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/corexy/right.stl" />
      </geometry>
    </collision>
  </link>
  <link name="gantry">
    <inertial>
      <origin xyz="0.09699521968462591 -2.641415606565404e-18 0.0021" rpy="0 0 0" />
      <mass value="0.4" />
      <inertia ixx="1.614729096891046e-05" ixy="-5.73779732257685e-20" ixz="0" iyy="0.002288144566769262" iyz="0" izz="0.002303115857738172" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/corexy/gantry.stl" />
      </geometry>
      <material name="gantry">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/corexy/gantry.stl" />
      </geometry>
    </collision>
  </link>
  <link name="carriage">
    <inertial>
      <origin xyz="-4.672465456603008e-19 -3.334338454306338e-19 0.006999999999999999" rpy="0 0 0" />
      <mass value="0.25" />
      <inertia ixx="4.654061423076467e-06" ixy="1.220869657040605e-21" ixz="0" iyy="2.518545553339924e-05" iyz="0" izz="2.910451695647571e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/corexy/carriage.stl" />
      </geometry>
      <material name="carriage">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/corexy/carriage.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="a" type="continuous" independent="true">
    <parent link="ground" />
    <child link="left" />
    <origin xyz="-0.11 -0.11 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="b" type="continuous" independent="true">
    <parent link="ground" />
    <child link="right" />
    <origin xyz="0.11 -0.11 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="y" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="gantry" />
    <origin xyz="-0.11 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.07000000000000001" upper="0.07000000000000001" />
  </joint>
  <joint name="x" type="prismatic" independent="false">
    <parent link="gantry" />
    <child link="carriage" />
    <origin xyz="0.11 0 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.07000000000000001" upper="0.07000000000000001" />
  </joint>
  <linkwork format="1" gravity="0 0 -9.81" description="A CoreXY stage. Two fixed motors move the head, one by x + y and the other by x − y." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.014" />
    <point name="a" body="ground" xyz="-0.11 -0.11 0" />
    <point name="b" body="ground" xyz="0.11 -0.11 0" />
    <point name="a1" body="left" xyz="0.012 0 0" />
    <point name="b1" body="right" xyz="0.012 0 0" />
    <point name="Y" body="gantry" xyz="0 0 0" />
    <point name="E" body="gantry" xyz="0.22 0 0" />
    <point name="head" body="carriage" xyz="0 0 0" />
    <link name="ground" body="ground">
      <has point="a" />
      <has point="b" />
    </link>
    <link name="left" body="left" layer="1">
      <has point="a" />
      <has point="a1" />
    </link>
    <link name="right" body="right" layer="1">
      <has point="b" />
      <has point="b1" />
    </link>
    <link name="gantry" body="gantry" layer="1">
      <has point="Y" />
      <has point="E" />
    </link>
    <link name="carriage" body="carriage" layer="2">
      <has point="head" />
    </link>
    <added body="ground" inertia="4.548756e-13" height="-0.0028" />
    <added body="left" inertia="8.000000000000001e-15" height="0.0021" />
    <added body="right" inertia="8.000000000000001e-15" height="0.0021" />
    <added body="gantry" height="0.0021" />
    <added body="carriage" height="0.006999999999999999" />
    <joint name="a" at="a" first="ground">
      <part name="a" />
    </joint>
    <joint name="b" at="b" first="ground">
      <part name="b" />
    </joint>
    <joint name="y" at="Y" first="ground">
      <part name="y" />
    </joint>
    <joint name="x" at="head" first="gantry">
      <part name="x" />
    </joint>
    <sum>
      <term joint="b" factor="-0.006" />
      <term joint="a" factor="-0.006" />
      <term joint="x" factor="1" />
    </sum>
    <sum>
      <term joint="b" factor="0.006" />
      <term joint="a" factor="-0.006" />
      <term joint="y" factor="1" />
    </sum>
    <drive joint="a" />
    <drive joint="b" />
    <coupling name="first" type="linear" entry="{&quot;type&quot;: &quot;linear&quot;, &quot;joints&quot;: {&quot;a&quot;: 0.012, &quot;x&quot;: -1.0, &quot;y&quot;: -1.0}}">
      <term joint="a" factor="0.012" />
      <term joint="x" factor="-1" />
      <term joint="y" factor="-1" />
    </coupling>
    <coupling name="second" type="linear" entry="{&quot;type&quot;: &quot;linear&quot;, &quot;joints&quot;: {&quot;b&quot;: 0.012, &quot;x&quot;: -1.0, &quot;y&quot;: 1.0}}">
      <term joint="b" factor="0.012" />
      <term joint="x" factor="-1" />
      <term joint="y" factor="1" />
    </coupling>
    <stepped coupling="first" />
    <stepped coupling="second" />
  </linkwork>
</robot>
