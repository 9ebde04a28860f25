<?xml version="1.0" encoding="UTF-8"?>
<robot name="hopper">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="6.016224000000002e-13" ixy="0" ixz="0" iyy="6.016224000000002e-13" iyz="0" izz="6.016224000000002e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body">
    <inertial>
      <origin xyz="-1.206612804770633e-18 0 0.0021" rpy="0 0 0" />
      <mass value="0.8" />
      <inertia ixx="5.264120742072714e-05" ixy="4.945055823539205e-21" ixz="0" iyy="0.0001792837876540622" iyz="0" izz="0.0002295729950747893" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/body.stl" />
      </geometry>
      <material name="body">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/body.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left_thigh">
    <inertial>
      <origin xyz="-0.035 -0.01999999999999999 0.006999999999999999" rpy="0 0 0" />
      <mass value="0.04" />
      <inertia ixx="7.255236333001012e-06" ixy="-1.14630038573132e-05" ixz="0" iyy="2.076514311197651e-05" iyz="0" izz="2.790277944497752e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/left_thigh.stl" />
      </geometry>
      <material name="left_thigh">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/left_thigh.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right_thigh">
    <inertial>
      <origin xyz="0.03500000000000001 -0.02000000000000002 0.0119" rpy="0 0 0" />
      <mass value="0.04" />
      <inertia ixx="7.255236333001008e-06" ixy="1.146300385731319e-05" ixz="0" iyy="2.076514311197652e-05" iyz="0" izz="2.790277944497753e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/right_thigh.stl" />
      </geometry>
      <material name="right_thigh">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/right_thigh.stl" />
      </geometry>
    </collision>
  </link>
  <link name="left_shin">
    <inertial>
      <origin xyz="0.04750000000000002 -0.06150000000000001 0.0021" rpy="0 0 0" />
      <mass value="0.04" />
      <inertia ixx="5.705345744305845e-05" ixy="4.351887960063124e-05" ixz="0" iyy="3.432004557809539e-05" iyz="0" izz="9.125590302115384e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/left_shin.stl" />
      </geometry>
      <material name="left_shin">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/left_shin.stl" />
      </geometry>
    </collision>
  </link>
  <link name="right_shin">
    <inertial>
      <origin xyz="-0.04750000000000003 -0.06150000000000005 0.006999999999999999" rpy="0 0 0" />
      <mass value="0.04" />
      <inertia ixx="5.705345744305839e-05" ixy="-4.351887960063122e-05" ixz="0" iyy="3.432004557809536e-05" iyz="0" izz="9.125590302115376e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/hopper/right_shin.stl" />
      </geometry>
      <material name="right_shin">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/hopper/right_shin.stl" />
      </geometry>
    </collision>
  </link>
  <link name="L.rotor">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="9.600000000000002e-10" />
      <inertia ixx="0.0003" ixy="0" ixz="0" iyy="0.0003" iyz="0" izz="0.0003" />
    </inertial>
  </link>
  <link name="R.rotor">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="9.600000000000002e-10" />
      <inertia ixx="0.0003" ixy="0" ixz="0" iyy="0.0003" iyz="0" izz="0.0003" />
    </inertial>
  </link>
  <joint name="rail" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="body" />
    <origin xyz="0 0.17 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.06" upper="0.25" />
  </joint>
  <joint name="L" type="continuous" independent="true">
    <parent link="body" />
    <child link="left_thigh" />
    <origin xyz="-0.025 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="R" type="continuous" independent="true">
    <parent link="body" />
    <child link="right_thigh" />
    <origin xyz="0.025 0 0" rpy="0 0 0" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="left_thigh" />
    <child link="left_shin" />
    <origin xyz="-0.07000000000000001 -0.04000000000000001 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="right_thigh" />
    <child link="right_shin" />
    <origin xyz="0.07000000000000001 -0.04000000000000001 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="L.rotor" type="continuous" independent="false">
    <parent link="ground" />
    <child link="L.rotor" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="L" multiplier="1" offset="0" />
  </joint>
  <joint name="R.rotor" type="continuous" independent="false">
    <parent link="ground" />
    <child link="R.rotor" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="R" multiplier="1" offset="0" />
  </joint>
  <loop name="foot" type="revolute">
    <predecessor link="left_shin">
      <origin xyz="0.095 -0.123 0" rpy="0 0 0" />
    </predecessor>
    <successor link="right_shin">
      <origin xyz="-0.095 -0.123 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A five-bar leg on an upright rail." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.014" />
    <point name="hip" body="body" xyz="0 0 0" />
    <point name="L" body="body" xyz="-0.025 0 0" />
    <point name="R" body="body" xyz="0.025 0 0" />
    <point name="A" body="left_thigh" xyz="-0.07000000000000001 -0.04000000000000001 0" />
    <point name="B" body="right_thigh" xyz="0.07000000000000001 -0.04000000000000001 0" />
    <point name="foot" body="left_shin" xyz="0.095 -0.123 0" />
    <link name="ground" body="ground" />
    <link name="body" body="body" layer="1">
      <has point="L" />
      <has point="hip" />
      <has point="R" />
    </link>
    <link name="left_thigh" body="left_thigh" layer="2">
      <has point="L" />
      <has point="A" />
    </link>
    <link name="right_thigh" body="right_thigh" layer="3">
      <has point="R" />
      <has point="B" />
    </link>
    <link name="left_shin" body="left_shin" layer="1">
      <has point="A" />
      <has point="foot" />
    </link>
    <link name="right_shin" body="right_shin" layer="2">
      <has point="B" />
      <has point="foot" />
    </link>
    <added body="ground" inertia="6.016224000000002e-13" height="-0.0028" />
    <added body="body" height="0.0021" />
    <added body="left_thigh" height="0.006999999999999999" />
    <added body="right_thigh" height="0.0119" />
    <added body="left_shin" height="0.0021" />
    <added body="right_shin" height="0.006999999999999999" />
    <rotor body="L.rotor" of="L" />
    <added body="L.rotor" mass="9.600000000000002e-10" />
    <rotor body="R.rotor" of="R" />
    <added body="R.rotor" mass="9.600000000000002e-10" />
    <joint name="L" at="L" first="body">
      <part name="L" />
    </joint>
    <joint name="R" at="R" first="body">
      <part name="R" />
    </joint>
    <joint name="A" at="A" first="left_thigh">
      <part name="A" />
    </joint>
    <joint name="B" at="B" first="right_thigh">
      <part name="B" />
    </joint>
    <joint name="foot" at="foot" first="left_shin">
      <part name="foot" />
    </joint>
    <joint name="rail" at="hip" first="ground">
      <part name="rail" />
    </joint>
    <drive joint="L" rotor_inertia="0.0003" />
    <drive joint="R" rotor_inertia="0.0003" />
  </linkwork>
</robot>
