<?xml version="1.0" encoding="UTF-8"?>
<robot name="gripper">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.152965221196937e-13" ixy="0" ixz="0" iyy="1.152965221196937e-13" iyz="0" izz="1.152965221196937e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="palm">
    <inertial>
      <origin xyz="1.603540187421609e-18 -0.01276695523719798 0.0015" rpy="0 0 0" />
      <mass value="0.2" />
      <inertia ixx="1.563380678872489e-05" ixy="-6.054984756563142e-21" ixz="0" iyy="6.834782917838469e-05" iyz="0" izz="8.368163596710958e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/palm.stl" />
      </geometry>
      <material name="palm">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/palm.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left_inner">
    <inertial>
      <origin xyz="-0.0125 -0.02750000000000001 0.005" rpy="0 0 0" />
      <mass value="0.01573544612670028" />
      <inertia ixx="4.970339069648821e-06" ixy="-2.194931906752613e-06" ixz="0" iyy="1.139198615701585e-06" iyz="0" izz="6.085934516160356e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/left_inner.stl" />
      </geometry>
      <material name="left_inner">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/left_inner.stl" />
      </geometry>
    </collision>
  </link>
  <link name="loose.1.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="3.533993015163023e-10" />
      <inertia ixx="1.152965221196937e-13" ixy="0" ixz="0" iyy="1.152965221196937e-13" iyz="0" izz="1.152965221196937e-13" />
    </inertial>
  </link>
  <link name="loose.2.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="3.533993015163023e-10" />
      <inertia ixx="1.152965221196937e-13" ixy="0" ixz="0" iyy="1.152965221196937e-13" iyz="0" izz="1.152965221196937e-13" />
    </inertial>
  </link>
  <link name="box">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.05" />
      <inertia ixx="3.333333333333334e-05" ixy="0" ixz="0" iyy="3.333333333333334e-05" iyz="0" izz="1.333333333333333e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/box.stl" />
      </geometry>
      <material name="box">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/box.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right_inner">
    <inertial>
      <origin xyz="0.0125 -0.0275 0.005" rpy="0 0 0" />
      <mass value="0.01573544612670027" />
      <inertia ixx="4.970339069648818e-06" ixy="2.194931906752614e-06" ixz="0" iyy="1.139198615701584e-06" iyz="0" izz="6.085934516160352e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/right_inner.stl" />
      </geometry>
      <material name="right_inner">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/right_inner.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left_outer">
    <inertial>
      <origin xyz="-0.0125 -0.0275 0.005" rpy="0 0 0" />
      <mass value="0.01573544612670029" />
      <inertia ixx="4.970339069648825e-06" ixy="-2.194931906752614e-06" ixz="0" iyy="1.139198615701584e-06" iyz="0" izz="6.085934516160359e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/left_outer.stl" />
      </geometry>
      <material name="left_outer">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/left_outer.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right_outer">
    <inertial>
      <origin xyz="0.0125 -0.0275 0.005" rpy="0 0 0" />
      <mass value="0.01573544612670029" />
      <inertia ixx="4.970339069648822e-06" ixy="2.194931906752614e-06" ixz="0" iyy="1.139198615701584e-06" iyz="0" izz="6.085934516160356e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/right_outer.stl" />
      </geometry>
      <material name="right_outer">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/right_outer.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left">
    <inertial>
      <origin xyz="-0.003053350517284691 -0.0236695840779525 0.0015" rpy="0 0 0" />
      <mass value="0.0202287585047506" />
      <inertia ixx="9.245478464031314e-06" ixy="1.46380921444201e-06" ixz="0" iyy="9.631230434321373e-07" iyz="0" izz="1.017825836970633e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/left.stl" />
      </geometry>
      <material name="left">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/left.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right">
    <inertial>
      <origin xyz="0.003053350517284698 -0.02366958407795247 0.0015" rpy="0 0 0" />
      <mass value="0.0202287585047506" />
      <inertia ixx="9.245478464031316e-06" ixy="-1.463809214442017e-06" ixz="0" iyy="9.631230434321386e-07" iyz="0" izz="1.017825836970633e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/gripper/right.stl" />
      </geometry>
      <material name="right">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/gripper/right.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="lift" type="prismatic" independent="true">
    <parent link="ground" />
    <child link="palm" />
    <origin xyz="0 0.15 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.005" upper="0.07000000000000001" />
  </joint>
  <joint name="A" type="revolute" independent="true">
    <parent link="palm" />
    <child link="left_inner" />
    <origin xyz="-0.015 -0.01999999999999999 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.08726646259971647" upper="0.4363323129985824" />
  </joint>
  <joint name="loose.1" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="loose.1.spacer" />
    <origin xyz="0 0.02 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="loose.2" type="prismatic" independent="false">
    <parent link="loose.1.spacer" />
    <child link="loose.2.spacer" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="loose.3" type="continuous" independent="false">
    <parent link="loose.2.spacer" />
    <child link="box" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="palm" />
    <child link="right_inner" />
    <origin xyz="0.015 -0.01999999999999999 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="A" multiplier="-1" offset="0" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="palm" />
    <child link="left_outer" />
    <origin xyz="-0.035 -0.01999999999999999 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="F" type="continuous" independent="false">
    <parent link="palm" />
    <child link="right_outer" />
    <origin xyz="0.035 -0.01999999999999999 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="left_inner" />
    <child link="left" />
    <origin xyz="-0.025 -0.05500000000000001 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="G" type="continuous" independent="false">
    <parent link="right_inner" />
    <child link="right" />
    <origin xyz="0.025 -0.05500000000000001 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="D" type="revolute">
    <predecessor link="left_outer">
      <origin xyz="-0.02499999999999999 -0.05500000000000001 0" rpy="0 0 0" />
    </predecessor>
    <successor link="left">
      <origin xyz="-0.02 0 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="H" type="revolute">
    <predecessor link="right_outer">
      <origin xyz="0.02499999999999999 -0.05500000000000001 0" rpy="0 0 0" />
    </predecessor>
    <successor link="right">
      <origin xyz="0.02 0 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="Two geared parallelograms close on a box, and a slide lifts them." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.01" density="7850" />
    <point name="top" body="palm" xyz="0 0 0" />
    <point name="A" body="palm" xyz="-0.015 -0.01999999999999999 0" />
    <point name="B" body="palm" xyz="-0.035 -0.01999999999999999 0" />
    <point name="C" body="left_inner" xyz="-0.025 -0.05500000000000001 0" />
    <point name="D" body="left_outer" xyz="-0.02499999999999999 -0.05500000000000001 0" />
    <point name="E" body="palm" xyz="0.015 -0.01999999999999999 0" />
    <point name="F" body="palm" xyz="0.035 -0.01999999999999999 0" />
    <point name="G" body="right_inner" xyz="0.025 -0.05500000000000001 0" />
    <point name="H" body="right_outer" xyz="0.02499999999999999 -0.05500000000000001 0" />
    <point name="left_tip" body="left" xyz="0 -0.06 0" />
    <point name="right_tip" body="right" xyz="0 -0.06 0" />
    <point name="P" body="box" xyz="0 0 0" />
    <link name="ground" body="ground" />
    <link name="palm" body="palm" layer="1">
      <has point="top" />
      <has point="A" />
      <has point="B" />
      <has point="E" />
      <has point="F" />
    </link>
    <link name="left_inner" body="left_inner" layer="2">
      <has point="A" />
      <has point="C" />
    </link>
    <link name="left_outer" body="left_outer" layer="2">
      <has point="B" />
      <has point="D" />
    </link>
    <link name="left" body="left" layer="1">
      <has point="D" />
      <has point="C" />
      <has point="left_tip" />
    </link>
    <link name="right_inner" body="right_inner" layer="2">
      <has point="E" />
      <has point="G" />
    </link>
    <link name="right_outer" body="right_outer" layer="2">
      <has point="F" />
      <has point="H" />
    </link>
    <link name="right" body="right" layer="1">
      <has point="H" />
      <has point="G" />
      <has point="right_tip" />
    </link>
    <link name="box" body="box">
      <has point="P" />
    </link>
    <added body="ground" inertia="1.152965221196937e-13" height="-0.002" />
    <added body="palm" height="0.0015" />
    <added body="left_inner" height="0.005" />
    <spacer body="loose.1.spacer" of="loose" />
    <added body="loose.1.spacer" mass="3.533993015163023e-10" inertia="1.152965221196937e-13" />
    <spacer body="loose.2.spacer" of="loose" />
    <added body="loose.2.spacer" mass="3.533993015163023e-10" inertia="1.152965221196937e-13" />
    <added body="right_inner" height="0.005" />
    <added body="left_outer" height="0.005" />
    <added body="right_outer" height="0.005" />
    <added body="left" height="0.0015" />
    <added body="right" height="0.0015" />
    <joint name="A" at="A" first="palm">
      <part name="A" />
    </joint>
    <joint name="B" at="B" first="palm">
      <part name="B" />
    </joint>
    <joint name="C" at="C" first="left_inner">
      <part name="C" />
    </joint>
    <joint name="D" at="D" first="left_outer">
      <part name="D" />
    </joint>
    <joint name="E" at="E" first="palm">
      <part name="E" />
    </joint>
    <joint name="F" at="F" first="palm">
      <part name="F" />
    </joint>
    <joint name="G" at="G" first="right_inner">
      <part name="G" />
    </joint>
    <joint name="H" at="H" first="right_outer">
      <part name="H" />
    </joint>
    <joint name="lift" at="top" first="ground">
      <part name="lift" />
    </joint>
    <joint name="loose" at="P" first="ground" type="planar">
      <part name="loose.1" />
      <part name="loose.2" />
      <part name="loose.3" />
    </joint>
    <drive joint="lift" />
    <drive joint="A" />
    <coupling name="gears" type="gear" entry="{&quot;type&quot;: &quot;gear&quot;, &quot;links&quot;: [&quot;left_inner&quot;, &quot;right_inner&quot;], &quot;carrier&quot;: &quot;palm&quot;, &quot;teeth&quot;: [20.0, 20.0], &quot;pressure_angle&quot;: 20.0}">
      <term joint="A" factor="1" />
      <term joint="E" factor="1" />
    </coupling>
  </linkwork>
</robot>
