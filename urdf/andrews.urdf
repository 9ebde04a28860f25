<?xml version="1.0" encoding="UTF-8"?>
<robot name="andrews">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="3.0741137698116e-14" ixy="0" ixz="0" iyy="3.0741137698116e-14" iyz="0" izz="3.0741137698116e-14" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body1">
    <inertial>
      <origin xyz="0.0009199999999999999 -1.590095197485209e-20 0.00065" rpy="0 0 0" />
      <mass value="0.04325" />
      <inertia ixx="1.097000002194e-06" ixy="-5.154624051797529e-24" ixz="0" iyy="1.097000002194e-06" iyz="0" izz="2.194000002194001e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body1.stl" />
      </geometry>
      <material name="body1">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body5">
    <inertial>
      <origin xyz="0.02308 0.009159999999999998 0.00369" rpy="0 0 0" />
      <mass value="0.07049999999999999" />
      <inertia ixx="5.845000011690002e-06" ixy="-2.743951913475661e-23" ixz="0" iyy="5.845000011690002e-06" iyz="0" izz="1.169000001169e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body5.stl" />
      </geometry>
      <material name="body5">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body5.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body7">
    <inertial>
      <origin xyz="-0.004489999999999998 -0.01228 0.00217" rpy="0 0 0" />
      <mass value="0.05498" />
      <inertia ixx="9.560000019120004e-06" ixy="-4.873889877639192e-22" ixz="0" iyy="9.560000019120004e-06" iyz="0" izz="1.912000001912001e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body7.stl" />
      </geometry>
      <material name="body7">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body7.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body3">
    <inertial>
      <origin xyz="0.01043 -0.01874 0.00065" rpy="0 0 0" />
      <mass value="0.02373" />
      <inertia ixx="2.627500005255001e-06" ixy="-5.558856195248997e-23" ixz="0" iyy="2.627500005255001e-06" iyz="0" izz="5.255000005255e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body3.stl" />
      </geometry>
      <material name="body3">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body2">
    <inertial>
      <origin xyz="-0.01149999999999999 2.295118229280065e-19 0.00217" rpy="0 0 0" />
      <mass value="0.00365" />
      <inertia ixx="2.205000004410001e-07" ixy="-7.56320120275949e-25" ixz="0" iyy="2.205000004410002e-07" iyz="0" izz="4.410000004410002e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body2.stl" />
      </geometry>
      <material name="body2">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body4">
    <inertial>
      <origin xyz="4.960505148643624e-20 -0.005789999999999994 0.005209999999999999" rpy="0 0 0" />
      <mass value="0.00706" />
      <inertia ixx="2.833500005667e-07" ixy="-4.855126541858967e-24" ixz="0" iyy="2.833500005667001e-07" iyz="0" izz="5.667000005667e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body4.stl" />
      </geometry>
      <material name="body4">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body6">
    <inertial>
      <origin xyz="0.005789999999999999 3.089805218344272e-20 0.00369" rpy="0 0 0" />
      <mass value="0.00706" />
      <inertia ixx="2.833500005667e-07" ixy="3.024166869146284e-24" ixz="0" iyy="2.833500005667001e-07" iyz="0" izz="5.667000005667001e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/andrews/body6.stl" />
      </geometry>
      <material name="body6">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/andrews/body6.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="false">
    <parent link="ground" />
    <child link="body1" />
    <origin xyz="0 0 0" rpy="0 0 -0.06171389007972333" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.body5" type="continuous" independent="false">
    <parent link="ground" />
    <child link="body5" />
    <origin xyz="-0.06934 -0.00227 0" rpy="0 0 0.4873649795438426" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.body7" type="continuous" independent="false">
    <parent link="ground" />
    <child link="body7" />
    <origin xyz="-0.06934 -0.00227 0" rpy="0 0 1.230547444549821" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="ground" />
    <child link="body3" />
    <origin xyz="-0.03635 0.03273 0" rpy="0 0 0.4552798191630704" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="F" type="continuous" independent="false">
    <parent link="body1" />
    <child link="body2" />
    <origin xyz="0.006999999999999999 -2.681133885774565e-20 0" rpy="0 0 4.908511588729702e-11" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="G" type="continuous" independent="false">
    <parent link="body5" />
    <child link="body4" />
    <origin xyz="0.03999999999999999 -3.469446951953614e-18 0" rpy="0 0 0.222668390165886" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="H" type="continuous" independent="false">
    <parent link="body7" />
    <child link="body6" />
    <origin xyz="0 -0.03999999999999999 0" rpy="0 0 -0.2226683901658863" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="E.body3" type="revolute">
    <predecessor link="body2">
      <origin xyz="-0.02799999999999999 4.111933873783151e-20 0" rpy="0 0 -1.71501161060306e-18" />
    </predecessor>
    <successor link="body3">
      <origin xyz="3.469446951953614e-18 -0.035 0" rpy="0 0 -0.5169937091937086" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E.body4" type="revolute">
    <predecessor link="body2">
      <origin xyz="-0.02799999999999999 4.111933873783151e-20 0" rpy="0 0 -1.71501161060306e-18" />
    </predecessor>
    <successor link="body4">
      <origin xyz="1.734723475976807e-18 -0.02 0" rpy="0 0 -0.7717472597403668" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E.body6" type="revolute">
    <predecessor link="body2">
      <origin xyz="-0.02799999999999999 4.111933873783151e-20 0" rpy="0 0 -1.71501161060306e-18" />
    </predecessor>
    <successor link="body6">
      <origin xyz="0.02 3.469446951953614e-18 0" rpy="0 0 -1.069592944414573" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 0 0" description="Andrews' squeezer, seven bodies and a stiff spring, with no gravity" stack="true">
    <units length="m" metres="1" angle="rad" radians="1" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="ground" xyz="-0.06934 -0.00227 0" />
    <point name="B" body="ground" xyz="-0.03635 0.03273 0" />
    <point name="C" body="ground" xyz="0.014 0.07199999999999999 0" />
    <point name="F" body="body1" xyz="0.006999999999999999 -1.281530980721972e-20 0" />
    <point name="E" body="body2" xyz="-0.028 -5.269983146773437e-20 0" />
    <point name="D" body="body3" xyz="0.02 -0.01800000000000001 0" />
    <point name="G" body="body4" xyz="1.734723475976807e-18 0 0" />
    <point name="H" body="body6" xyz="3.469446951953614e-18 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
      <has point="A" />
      <has point="B" />
      <has point="C" />
    </link>
    <link name="body1" body="body1" layer="1">
      <has point="O" />
      <has point="F" />
    </link>
    <link name="body2" body="body2" layer="2">
      <has point="F" />
      <has point="E" />
    </link>
    <link name="body3" body="body3" layer="1">
      <has point="B" />
      <has point="E" />
      <has point="D" />
    </link>
    <link name="body4" body="body4" layer="4">
      <has point="G" />
      <has point="E" />
    </link>
    <link name="body5" body="body5" layer="3">
      <has point="A" />
      <has point="G" />
    </link>
    <link name="body6" body="body6" layer="3">
      <has point="H" />
      <has point="E" />
    </link>
    <link name="body7" body="body7" layer="2">
      <has point="A" />
      <has point="H" />
    </link>
    <added body="ground" inertia="3.0741137698116e-14" height="-0.00087" />
    <added body="body1" inertia="2.194000847032947e-15" height="0.00065" />
    <added body="body5" inertia="1.169000338813179e-14" height="0.00369" />
    <added body="body7" inertia="1.912000677626358e-14" height="0.00217" />
    <added body="body3" inertia="5.255e-15" height="0.00065" />
    <added body="body2" inertia="4.41000264697796e-16" height="0.00217" />
    <added body="body4" inertia="5.667e-16" height="0.005209999999999999" />
    <added body="body6" inertia="5.667001058791184e-16" height="0.00369" />
    <joint name="O" at="O" first="ground" value="-0.06171389">
      <part name="O" />
    </joint>
    <joint name="A.body5" at="A" first="ground">
      <part name="A.body5" />
    </joint>
    <joint name="A.body7" at="A" first="ground">
      <part name="A.body7" />
    </joint>
    <joint name="B" at="B" first="ground">
      <part name="B" />
    </joint>
    <joint name="F" at="F" first="body1">
      <part name="F" />
    </joint>
    <joint name="E.body3" at="E" first="body2">
      <part name="E.body3" />
    </joint>
    <joint name="E.body4" at="E" first="body2">
      <part name="E.body4" />
    </joint>
    <joint name="E.body6" at="E" first="body2">
      <part name="E.body6" />
    </joint>
    <joint name="G" at="G" first="body4">
      <part name="G" />
    </joint>
    <joint name="H" at="H" first="body6">
      <part name="H" />
    </joint>
    <spring name="main" first="D" second="C" stiffness="4530" damping="0" rest_length="0.07785" />
  </linkwork>
</robot>
